package org.cacekit.io.internal;

import java.util.ArrayList;
import java.util.List;
import org.cacekit.api.DataException;
import org.cacekit.api.result.Warning;
import org.cacekit.common.Names;
import org.jspecify.annotations.Nullable;

/** Words the refusals and warnings about the cells of one file. */
final class Remarks {
    private final String source;
    private final @Nullable Places places;
    private final List<Warning> warnings = new ArrayList<>();

    /** Without places, the cells are some examples of their columns, and no row is named. */
    Remarks(String source, @Nullable Places places) {
        this.source = source;
        this.places = places;
    }

    DataException refuse(Cells cells, int row, String problem) {
        return places == null
                ? new DataException(source + ", column " + Names.quote(cells.name()) + ": " + problem)
                : ReadFailures.inCell(source, places.of(row), cells.name(), problem);
    }

    /** Adds a warning that goes on from "Column 'age' ". */
    void warn(String code, Cells cells, String remark) {
        warnings.add(new Warning(code, "Column " + Names.quote(cells.name()) + " " + remark));
    }

    /** Returns an entry with its first place: "'1,5' (line 7)". */
    String cite(Entry entry) {
        return Names.quote(entry.text) + (places == null ? "" : " (" + places.of(entry.firstRow) + ")");
    }

    String valueIn(int row) {
        return places == null ? "other values" : "the value in " + places.of(row);
    }

    List<Warning> warnings() {
        return warnings;
    }
}
