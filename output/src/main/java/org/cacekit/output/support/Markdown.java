package org.cacekit.output.support;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cacekit.common.Names;

/** A document as Markdown, in which no text can become markup, a link or HTML. */
public final class Markdown {
    private static final Pattern MARKUP = Pattern.compile("[\\\\`*_\\[\\]<>|&~#$@]|:(?=//)|(?<=www)\\.");
    private static final Pattern LIST_START = Pattern.compile("^(\\d*)([-+=.)])(?=\\s|$|[-=])");

    private Markdown() {}

    public static String of(Document document) {
        return document.parts().stream().map(Markdown::of).collect(Collectors.joining("\n\n", "", "\n"));
    }

    private static String of(Document.Part part) {
        if (part instanceof Document.Heading heading) {
            return "#".repeat(heading.level()) + " " + escape(heading.text());
        }
        if (part instanceof Document.Paragraph paragraph) {
            return startOfLine(paragraph.text());
        }
        if (part instanceof Document.Bullets bullets) {
            return bullets.items().stream()
                    .map(item -> "- " + startOfLine(item))
                    .collect(Collectors.joining("\n"));
        }
        Grid grid = (Grid) part;
        List<String> lines = new ArrayList<>(List.of(
                row(grid.header()), "|:--|" + "--:|".repeat(grid.header().size() - 1)));
        for (Grid.Row row : grid.rows()) {
            List<String> cells = new ArrayList<>(row.cells());
            cells.set(0, cells.get(0) + (row.note().isEmpty() ? "" : ": " + row.note()));
            boolean stressed = row.role() == Grid.Role.HEADING && !cells.get(0).isBlank();
            lines.add(
                    stressed
                            ? "| **" + escape(cells.get(0).strip()) + "** |" + " |".repeat(cells.size() - 1)
                            : row(cells));
        }
        return String.join("\n", lines);
    }

    private static String row(List<String> cells) {
        return cells.stream().map(Markdown::escape).collect(Collectors.joining(" | ", "| ", " |"));
    }

    private static String startOfLine(String text) {
        return LIST_START.matcher(escape(text.strip())).replaceFirst("$1\\\\$2");
    }

    private static String escape(String text) {
        return MARKUP.matcher(Names.printable(text)).replaceAll("\\\\$0");
    }
}
