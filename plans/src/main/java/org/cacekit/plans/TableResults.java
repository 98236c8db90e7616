package org.cacekit.plans;

import java.nio.file.Path;
import java.util.List;
import org.cacekit.api.result.Results;
import org.cacekit.options.OutputFile;
import org.cacekit.output.support.Format;
import org.cacekit.output.support.estimate.View;
import org.cacekit.plans.support.FittedTable;

/**
 * The results of one table of a {@link Plan}. It is immutable.
 *
 * @since 0.2.0
 */
public final class TableResults {
    private final FittedTable table;

    TableResults(FittedTable table) {
        this.table = table;
    }

    /** Returns the title that the plan gives the table, or else one made from its rows. */
    public String title() {
        return table.results().table().title();
    }

    /** Returns the results of each analysis in the plan's order, with its label, and p-values adjusted within the table. */
    public List<Results> results() {
        return table.results().table().views().stream().map(View::results).toList();
    }

    /** Returns the table as plain text for 80 columns, with the warnings. */
    public String text() {
        return Format.TABLE.text(table.results());
    }

    /** Returns the table as JSON at full precision. */
    public String json() {
        return Format.JSON.text(table.results());
    }

    /**
     * Writes or replaces the files that the plan names for this table and its analyses.
     *
     * @throws org.cacekit.api.DataException if one cannot be written
     */
    public void write() {
        table.save().run();
    }

    /**
     * Writes or replaces another file. Its extension chooses the format: .json, .csv, .md, .tex or .xlsx, and otherwise text.
     *
     * @throws org.cacekit.api.OptionException if the extension is that of another format, or the folder does not exist
     * @throws org.cacekit.api.DataException if it cannot be written
     */
    public void write(Path file) {
        new OutputFile("The file", file, List.of())
                .write(Format.of("The file", file).bytes(table.results()));
    }
}
