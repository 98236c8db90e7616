package org.cacekit.io.internal.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cacekit.common.Names;
import org.cacekit.io.internal.Quoting;

/** Cuts an expression into tokens, and gives each operator one spelling. */
final class Lexer {
    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern MISSING_CODE = Pattern.compile("\\.[a-zA-Z]\\b");
    private static final Pattern BARE_DATE = Pattern.compile("\\d{4}-\\d\\d?-\\d\\d?|\\d\\d?/\\d\\d?/\\d{4}");
    private static final Pattern SYMBOL = Pattern.compile("%in%|%%|&&|\\|\\||[=!<>]=|<>|[-+*/%^<>=!&|(),]");
    private static final Map<String, String> SYNONYMS = Map.of(
            "=", "==", "<>", "!=", "&", "and", "&&", "and", "|", "or", "||", "or", "!", "not", "%in%", "in", "%%", "%");

    enum Type {
        NUMBER,
        TEXT,
        NAME,
        /** An operator, a bracket, a comma or a keyword. */
        SYMBOL,
        END
    }

    record Token(Type type, String text, int at) {
        boolean is(String symbol) {
            return type == Type.SYMBOL && text.equals(symbol);
        }
    }

    private final Wording wording;
    private final String text;
    private int at;

    private Lexer(Wording wording, int start) {
        this.wording = wording;
        text = wording.text();
        at = start;
    }

    /** Returns the tokens from a position on, of which the last is the end. */
    static List<Token> tokens(Wording wording, int start) {
        Lexer lexer = new Lexer(wording, start);
        List<Token> tokens = new ArrayList<>();
        Token token;
        do {
            token = lexer.next();
            tokens.add(token);
        } while (token.type != Type.END);
        return tokens;
    }

    private Token next() {
        while (at < text.length() && (Character.isWhitespace(text.charAt(at)) || text.charAt(at) == 0xa0)) {
            at++;
        }
        int start = at;
        if (at == text.length()) {
            return new Token(Type.END, "", start);
        }
        int c = text.codePointAt(at);
        if (c == '\'' || c == '"' || c == '`') {
            return new Token(c == '`' ? Type.NAME : Type.TEXT, quoted(text.charAt(at)), start);
        }
        if (Quoting.startsName(c)) {
            return word();
        }
        if (take(BARE_DATE)) {
            throw wording.refuse(start, "a date goes in quotes, with the year first, as in '2021-05-19'.");
        }
        if (take(MISSING_CODE)) {
            return new Token(Type.TEXT, text.substring(start, at), start);
        }
        if (take(NUMBER)) {
            return new Token(Type.NUMBER, text.substring(start, at), start);
        }
        if (take(SYMBOL)) {
            String symbol = text.substring(start, at);
            return new Token(Type.SYMBOL, SYNONYMS.getOrDefault(symbol, symbol), start);
        }
        throw wording.refuse(
                start,
                Names.quote(Character.toString(c))
                        + " has no meaning here. Put text in straight quotes, and an unusual name in backticks.");
    }

    private Token word() {
        int start = at;
        do {
            at += Character.charCount(text.codePointAt(at));
        } while (at < text.length() && Quoting.continuesName(text.codePointAt(at)));
        String word = text.substring(start, at);
        return Quoting.isKeyword(word)
                ? new Token(Type.SYMBOL, word.toLowerCase(Locale.ROOT), start)
                : new Token(Type.NAME, word, start);
    }

    /** Reads to the closing quote. A doubled quote stands for one. */
    private String quoted(char quote) {
        int start = at;
        StringBuilder content = new StringBuilder();
        while (true) {
            int end = text.indexOf(quote, at + 1);
            if (end < 0) {
                throw wording.refuse(start, "the quote is never closed.");
            }
            content.append(text, at + 1, end);
            at = end + 1;
            if (at == text.length() || text.charAt(at) != quote) {
                return content.toString();
            }
            content.append(quote);
        }
    }

    private boolean take(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(at, text.length());
        boolean found = matcher.lookingAt();
        at = found ? matcher.end() : at;
        return found;
    }
}
