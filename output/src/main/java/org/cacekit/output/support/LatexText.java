package org.cacekit.output.support;

import java.text.Normalizer;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cacekit.common.Names;

/** Text in which no character can become a command of LaTeX, a comment or a ligature. */
final class LatexText {
    private static final String GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
    private static final List<String> GREEK_NAMES = List.of(
            "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
                    .split(" ", -1));

    /** What pdfLaTeX cannot set in the T1 encoding. That lacks Vietnamese, and nine letters of Latin Extended-A. */
    private static final Pattern FOREIGN =
            Pattern.compile("[^\\x00-\\u017f\\u0218-\\u021b–—‘’‚“”„†‡•…‰€™]|[ĦħĸĿŀŉŦŧſ]");

    private LatexText() {}

    static String of(String text) {
        StringBuilder out = new StringBuilder();
        String shown = Normalizer.normalize(Names.printable(text), Normalizer.Form.NFC);
        for (int i = 0; i < shown.length(); i++) {
            char c = shown.charAt(i);
            out.append(i > 0 && c == shown.charAt(i - 1) && "-',".indexOf(c) >= 0 ? "{}" : "")
                    .append(of(c));
        }
        return out.toString();
    }

    /** Sets a cell of figures, with true minus signs. */
    static String figures(String cell) {
        return of(Figures.signed(cell));
    }

    /** Returns the characters that need XeLaTeX or LuaLaTeX, each once and with spaces between. */
    static String beyondPdfLatex(String latex) {
        return FOREIGN.matcher(latex)
                .results()
                .map(MatchResult::group)
                .distinct()
                .collect(Collectors.joining(" "));
    }

    private static String of(char c) {
        return switch (c) {
            case '_', '%', '&', '#', '$', '{', '}' -> "\\" + c;
            // After the end of a row, these would be read as its options.
            case '[', ']', '*' -> "{" + c + "}";
            case '\\' -> "\\textbackslash{}";
            case '~' -> "\\textasciitilde{}";
            case '^' -> "\\textasciicircum{}";
            case '`' -> "\\textasciigrave{}";
            case '|' -> "\\textbar{}";
            case '"' -> "\\texttt{\\char34}";
            case '<', '>' -> math(String.valueOf(c));
            case '−' -> math("-");
            case '×' -> math("\\times");
            case '≤' -> math("\\leq");
            case '≥' -> math("\\geq");
            case '≠' -> math("\\neq");
            default -> GREEK.indexOf(c) < 0 ? String.valueOf(c) : math("\\" + GREEK_NAMES.get(GREEK.indexOf(c)));
        };
    }

    private static String math(String symbol) {
        return "$" + symbol + "$";
    }
}
