package org.cacekit.output.support;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** The forms in which results are written, by their names in {@code --format}. */
public enum Format {
    TABLE,
    JSON,
    CSV,
    MARKDOWN,
    LATEX,
    XLSX;

    /** Returns the format that a file's extension stands for, if there is one. */
    public static Optional<Format> of(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return switch (name.substring(Math.max(0, name.lastIndexOf('.')))) {
            case ".json" -> Optional.of(JSON);
            case ".csv" -> Optional.of(CSV);
            case ".md" -> Optional.of(MARKDOWN);
            case ".tex" -> Optional.of(LATEX);
            case ".xlsx" -> Optional.of(XLSX);
            default -> Optional.empty();
        };
    }

    /** Returns the content of a file. */
    public byte[] bytes(Printable results) {
        return this == XLSX ? Excel.of(results) : text(results).getBytes(StandardCharsets.UTF_8);
    }

    /** Returns the text of a file. A page that is kept carries its warnings. */
    public String text(Printable results) {
        return switch (this) {
            case TABLE -> TerminalText.of(withWarnings(results));
            case JSON -> results.json().text();
            case CSV -> results.csv().text();
            case MARKDOWN -> Markdown.of(withWarnings(results));
            case LATEX -> Latex.file(results.latex(), results.warnings());
            case XLSX -> throw new IllegalStateException("A workbook is not text.");
        };
    }

    private static Document withWarnings(Printable results) {
        return results.warnings().isEmpty()
                ? results.document()
                : results.document().heading("Warnings").bullets(results.warnings());
    }
}
