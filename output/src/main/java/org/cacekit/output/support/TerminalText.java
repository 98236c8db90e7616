package org.cacekit.output.support;

import static org.cacekit.output.support.Words.width;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cacekit.common.Names;

/** A document as plain text for 80 columns, with control characters spelled out. */
public final class TerminalText {
    public static final int WIDTH = 80;
    private static final int GAP = 2;

    private final StringBuilder out = new StringBuilder();

    private TerminalText() {}

    public static String of(Document document) {
        TerminalText text = new TerminalText();
        Document.Part previous = null;
        for (Document.Part part : document.parts()) {
            if (previous != null && !(previous instanceof Document.Heading)) {
                text.out.append('\n');
            }
            text.write(part);
            previous = part;
        }
        return text.out.toString();
    }

    private void write(Document.Part part) {
        if (part instanceof Document.Heading heading) {
            wrap(heading.text(), "", "");
            line((heading.level() == 1 ? "=" : "-").repeat(Math.min(WIDTH, width(heading.text()))));
        } else if (part instanceof Document.Paragraph paragraph) {
            wrap(paragraph.text(), "", "");
        } else if (part instanceof Document.Bullets bullets) {
            bullets.items().forEach(item -> wrap(item, "- ", "  "));
        } else {
            write((Grid) part);
        }
    }

    private void write(Grid grid) {
        int[] widths = new int[grid.header().size()];
        Arrays.setAll(widths, grid::width);
        widths[0] = Math.max(0, Math.min(grid.namesWidth(), WIDTH - grid.figuresWidth()));
        write(grid.header(), "", widths);
        Grid.Role previous = Grid.Role.HEADING;
        for (Grid.Row row : grid.rows()) {
            if (row.role() == Grid.Role.HEADING) {
                line("");
                wrap(row.cells().get(0), "", "");
            } else {
                if (grid.hasDetails() && previous != Grid.Role.HEADING && row.role() == Grid.Role.ENTRY) {
                    line("");
                }
                write(row.cells(), row.role() == Grid.Role.DETAIL ? "  " : "", widths);
            }
            if (!row.note().isEmpty()) {
                wrap(row.note(), "  ", "  ");
            }
            previous = row.role();
        }
    }

    /** A name begins on the line of its figures, and wraps in its column. Only if a word is wider does it stand above them. */
    private void write(List<String> cells, String indent, int[] widths) {
        List<String> lines = lines(cells.get(0), indent, indent + " ", widths[0]);
        if (lines.stream().anyMatch(line -> width(line) > widths[0])) {
            wrap(cells.get(0), indent, indent);
            lines = List.of("");
        }
        String name = lines.get(0);
        StringBuilder text = new StringBuilder(name).append(" ".repeat(widths[0] - width(name)));
        int end = widths[0];
        for (int c = 1; c < widths.length; c++) {
            // A dagger hangs in the gap after its column, so that the digits stay in line.
            end += GAP + widths[c];
            text.append(" ".repeat(end - width(text.toString()) - Grid.width(cells.get(c))))
                    .append(Names.printable(cells.get(c)));
        }
        line(text.toString());
        lines.stream().skip(1).forEach(this::line);
    }

    private void wrap(String text, String firstIndent, String indent) {
        lines(text, firstIndent, indent, WIDTH).forEach(this::line);
    }

    /** Breaks at spaces. A word longer than the line stays whole, since it may be meant for pasting. */
    private static List<String> lines(String text, String firstIndent, String indent, int room) {
        List<String> lines = new ArrayList<>();
        StringBuilder current = new StringBuilder(firstIndent);
        boolean empty = true;
        for (String word : Names.printable(text).split(" ", -1)) {
            if (!empty && width(current.toString()) + 1 + width(word) > room) {
                lines.add(current.toString());
                current = new StringBuilder(indent);
                empty = true;
            }
            current.append(empty ? "" : " ").append(word);
            empty = false;
        }
        lines.add(current.toString());
        return lines;
    }

    private void line(String text) {
        out.append(text.stripTrailing()).append('\n');
    }
}
