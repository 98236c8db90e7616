package org.cacekit.output.support;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** The forms in which results are written, by their names in {@code --format}. */
public enum Format {
    TABLE,
    JSON,
    CSV,
    MARKDOWN,
    LATEX,
    XLSX;

    /** Returns the format that a file's extension asks for, and refuses the extension of one that is not written. */
    public static Format of(String option, Path file) {
        Extensions.require(option, file, ".txt", ".json", ".csv", ".md", ".tex", ".xlsx");
        return switch (Extensions.of(file)) {
            case ".json" -> JSON;
            case ".csv" -> CSV;
            case ".md" -> MARKDOWN;
            case ".tex" -> LATEX;
            case ".xlsx" -> XLSX;
            default -> TABLE;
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
