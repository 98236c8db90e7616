package org.cacekit.cli.internal.serve;

import java.util.Locale;
import org.cacekit.common.Names;
import org.cacekit.output.support.Document;
import org.cacekit.output.support.Grid;
import org.cacekit.output.support.Json;

/** The parts of a screen, for a client that shows them in a form of its own, such as a notebook's. */
final class DocumentJson {
    private DocumentJson() {}

    static Json of(Document.Part part) {
        if (part instanceof Document.Heading heading) {
            return start("heading")
                    .with("text", Names.printable(heading.text()))
                    .with("level", heading.level());
        }
        if (part instanceof Document.Paragraph paragraph) {
            return start("paragraph").with("text", Names.printable(paragraph.text()));
        }
        if (part instanceof Document.Bullets bullets) {
            return start("bullets").with("items", bullets.items(), Names::printable);
        }
        Grid grid = (Grid) part;
        return start("grid")
                .with("header", grid.header(), Names::printable)
                .with(
                        "rows",
                        grid.rows(),
                        row -> new Json()
                                .with("cells", row.cells(), Names::printable)
                                .with("note", Names.printable(row.note()))
                                .with("role", row.role().name().toLowerCase(Locale.ROOT)));
    }

    private static Json start(String type) {
        return new Json().with("type", type);
    }
}
