package org.cacekit.output.support;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cacekit.common.Names;

/** Tables and documents as LaTeX to {@code \input}, ruled with booktabs. */
public final class Latex {
    /** The ems of footnote type across the narrow page of the article class, and the characters of small type. */
    private static final double PAGE_EMS = 40.5;

    private static final int WIDTH = 74;

    /** A name this short is no wider than those of the details, and always fits. */
    private static final int SHORT_NAME = 16;

    /** A float cannot break, so beyond this many rows a table runs over pages instead. */
    private static final int MOST_ROWS = 32;

    /** The same for the rows and the lines of the notes together. */
    private static final int MOST_LINES = 44;

    private Latex() {}

    /** Tells whether the figures leave room on the page for the names, or for this many characters of a longer one. */
    public static boolean fits(Grid grid, int longestName) {
        return Math.min(grid.namesWidth(), longestName) <= room(grid);
    }

    public static String of(Exhibit exhibit) {
        String caption = "\\caption{" + LatexText.of(exhibit.caption()) + "}";
        String notes = "{\\footnotesize\\raggedright\\noindent\n"
                + exhibit.caveats().stream()
                        .map(caveat -> LatexText.of(caveat) + "\\par\\smallskip\\noindent\n")
                        .collect(Collectors.joining())
                + exhibit.notes().stream()
                        .map(note -> LatexText.of(note).replace(". ", ".\n"))
                        .collect(Collectors.joining("\\par\\smallskip\\noindent\n"))
                + "\\par}\n";
        List<Grid> grids = exhibit.grids();
        int rows = grids.stream().mapToInt(grid -> lines(grid) + 2).sum();
        int noteLines = Stream.concat(exhibit.caveats().stream(), exhibit.notes().stream())
                .mapToInt(note -> 1 + note.length() / WIDTH)
                .sum();
        if (rows <= MOST_ROWS && rows + noteLines <= MOST_LINES) {
            return "\\begin{table}[htbp]\n" + type(grids) + caption + "\\smallskip\n"
                    + grids.stream().map(Latex::tabular).collect(Collectors.joining()) + notes + "\\end{table}\n";
        }
        return "{" + type(grids)
                + IntStream.range(0, grids.size())
                        .mapToObj(i -> longtable(grids.get(i), i == 0 ? caption + " \\\\\n" : ""))
                        .collect(Collectors.joining())
                + "}\n" + notes;
    }

    public static String of(Document document) {
        return document.parts().stream().map(Latex::of).collect(Collectors.joining("\n"));
    }

    /** Begins a file with comments on what it needs, and with the warnings, which the author must read. */
    static String file(String body, List<String> warnings) {
        StringBuilder out = new StringBuilder(
                "% Needs \\usepackage{booktabs" + (body.contains("\\begin{longtable}") ? ",longtable" : "") + "}");
        String foreign = LatexText.beyondPdfLatex(body.replaceAll("(?m)^%.*", ""));
        out.append(
                foreign.isEmpty()
                        ? " and \\usepackage[T1]{fontenc}.\n"
                        : ", and XeLaTeX or LuaLaTeX with a font that has these characters: " + foreign + "\n");
        return out + comments("Warning: ", warnings) + body;
    }

    public static String comments(String start, List<String> lines) {
        return lines.stream()
                .map(line -> "% " + start + Names.printable(line) + "\n")
                .collect(Collectors.joining());
    }

    private static String of(Document.Part part) {
        if (part instanceof Document.Heading heading) {
            return (heading.level() == 1 ? "\\subsection*{" : "\\subsubsection*{") + LatexText.of(heading.text())
                    + "}\n";
        }
        if (part instanceof Document.Paragraph paragraph) {
            return "{\\raggedright\\noindent " + LatexText.of(paragraph.text()) + "\\par}\\medskip\n";
        }
        if (part instanceof Document.Bullets bullets) {
            return bullets.items().stream()
                    .map(item -> "\\item " + LatexText.of(item) + "\n")
                    .collect(Collectors.joining("", "\\begin{itemize}\n", "\\end{itemize}\n"));
        }
        Grid grid = (Grid) part;
        return "{" + type(List.of(grid)) + (lines(grid) <= MOST_ROWS ? tabular(grid) : longtable(grid, "")) + "}\n";
    }

    private static String type(List<Grid> grids) {
        return (grids.stream().allMatch(grid -> grid.fits(WIDTH, WIDTH)) ? "\\small" : "\\footnotesize")
                + "\\setlength{\\tabcolsep}{3pt}\n";
    }

    private static String tabular(Grid grid) {
        return "\\noindent\\begin{tabular*}{\\linewidth}" + columns(grid) + head(grid) + body(grid)
                + "\\bottomrule\n\\end{tabular*}\\par\\medskip\n";
    }

    /** Every longtable takes a number, so one without a caption gives it back. */
    private static String longtable(Grid grid, String caption) {
        return "\\setlength{\\LTleft}{0pt}\\setlength{\\LTright}{0pt}\n\\begin{longtable}" + columns(grid) + caption
                + head(grid) + "\\endfirsthead\n" + head(grid) + "\\endhead\n\\bottomrule\n\\endfoot\n" + body(grid)
                + "\\end{longtable}\n" + (caption.isEmpty() ? "\\addtocounter{table}{-1}\n" : "");
    }

    private static String columns(Grid grid) {

        String names = wraps(grid) ? "p{\\dimexpr\\linewidth-" + Figures.fixed(ems(grid), 1) + "em\\relax}" : "l";
        return "{@{\\extracolsep{\\fill}}" + names + "r".repeat(grid.header().size() - 1) + "@{}}\n";
    }

    private static String head(Grid grid) {
        return "\\toprule\n" + grid.header().stream().map(LatexText::of).collect(Collectors.joining(" & "))
                + " \\\\\n\\midrule\n";
    }

    /** A name begins on the line of its figures, and wraps in its column. Only if a word is wider does it stand above them. */
    private static String body(Grid grid) {
        StringBuilder out = new StringBuilder();
        List<Grid.Row> rows = grid.rows();
        boolean wraps = wraps(grid);
        for (int i = 0; i < rows.size(); i++) {
            Grid.Row row = rows.get(i);
            String name = LatexText.of(row.cells().get(0));
            if (i > 0
                    && (row.role() == Grid.Role.HEADING
                            || (row.role() == Grid.Role.ENTRY && rows.get(i - 1).role() == Grid.Role.DETAIL))) {
                out.append("\\addlinespace\n");
            }
            if (row.role() == Grid.Role.HEADING) {
                out.append(across("\\textit{" + name + "}")).append("*\n");
                continue;
            }
            if (standsAbove(row, grid)) {
                out.append(across(name)).append("*\n");
                name = "";
            } else if (wraps && row.role() == Grid.Role.ENTRY) {
                name = "\\raggedright\\hangindent=.5em "
                        + Words.pieces(row.cells().get(0)).stream()
                                .map(LatexText::of)
                                .collect(Collectors.joining("\\allowbreak{}"));
            }
            out.append(row.role() == Grid.Role.DETAIL ? "\\quad " : "").append(name);
            row.cells().stream().skip(1).forEach(cell -> out.append(" & ").append(figures(cell)));
            boolean continues = i + 1 < rows.size() && rows.get(i + 1).role() == Grid.Role.DETAIL;
            out.append(continues ? " \\\\*\n" : " \\\\\n");
            if (!row.note().isEmpty()) {
                out.append(across("\\quad\\footnotesize " + LatexText.of(row.note())))
                        .append('\n');
            }
        }
        return out.toString();
    }

    /** A dagger takes no room, so that the digits stay in line. */
    private static String figures(String cell) {
        return LatexText.figures(cell).replace(Figures.DAGGER, "\\rlap{$^\\dagger$}");
    }

    /** The box has no width, so that the columns share the spare room evenly. In a wrapping cell, the line would be the cell's. */
    private static String across(String latex) {
        return "\\multicolumn{1}{@{}l}{\\makebox[0pt][l]{\\parbox[t]{\\linewidth}{\\raggedright\\strut " + latex
                + "\\strut}}} \\\\";
    }

    /** Returns the characters that the figures leave for a name, at half an em each. */
    private static int room(Grid grid) {
        return (int) (2 * (PAGE_EMS - ems(grid)));
    }

    /** Returns a little more than the width of the figures in Computer Modern, with the gap before each column. */
    private static double ems(Grid grid) {
        return IntStream.range(1, grid.header().size())
                .mapToDouble(column -> 0.8
                        + Stream.concat(
                                        Stream.of(grid.header()),
                                        grid.rows().stream().map(Grid.Row::cells))
                                .mapToDouble(cells -> cells.get(column)
                                        .chars()
                                        .mapToDouble(Latex::ems)
                                        .sum())
                                .max()
                                .orElse(0))
                .sum();
    }

    private static double ems(int c) {
        return " .,".indexOf(c) >= 0 ? 0.32 : Character.isUpperCase(c) || "<-+%mw".indexOf(c) >= 0 ? 0.8 : 0.5;
    }

    private static boolean wraps(Grid grid) {
        return grid.rows().stream().anyMatch(row -> isWide(row, grid) && !standsAbove(row, grid));
    }

    /** Letters are wider than digits, so a name that comes near the room may not fit. */
    private static boolean isWide(Grid.Row row, Grid grid) {
        return row.role() == Grid.Role.ENTRY
                && Words.width(row.cells().get(0)) > Math.max(SHORT_NAME, room(grid) * 4 / 5);
    }

    private static boolean standsAbove(Grid.Row row, Grid grid) {
        return isWide(row, grid)
                && (!fits(grid, SHORT_NAME)
                        || Words.pieces(row.cells().get(0)).stream()
                                .flatMap(piece -> Stream.of(piece.split(" ", -1)))
                                .anyMatch(word -> Words.width(word) > room(grid) * 4 / 5));
    }

    private static int lines(Grid grid) {
        return grid.rows().stream()
                .mapToInt(row -> 1
                        + (row.note().isEmpty() ? 0 : 1)
                        + (isWide(row, grid) ? Words.width(row.cells().get(0)) / Math.max(SHORT_NAME, room(grid)) : 0))
                .sum();
    }
}
