package org.cacekit.output.support;

import java.util.ArrayList;
import java.util.List;

/** Headings, paragraphs, lists and tables of plain text, in order. */
public final class Document {
    /** One part of a document. */
    public sealed interface Part permits Heading, Paragraph, Bullets, Grid {}

    /** A title of level 1, or a heading of level 2 below it. */
    public record Heading(String text, int level) implements Part {}

    public record Paragraph(String text) implements Part {}

    public record Bullets(List<String> items) implements Part {}

    private final List<Part> parts = new ArrayList<>();

    public Document title(String text) {
        return add(new Heading(text, 1));
    }

    public Document heading(String text) {
        return add(new Heading(text, 2));
    }

    public Document paragraph(String text) {
        return add(new Paragraph(text));
    }

    public Document bullets(List<String> items) {
        return add(new Bullets(List.copyOf(items)));
    }

    public Document add(Part part) {
        parts.add(part);
        return this;
    }

    public List<Part> parts() {
        return List.copyOf(parts);
    }
}
