package org.cacekit.io.internal;

import java.util.ArrayList;
import java.util.List;
import org.cacekit.api.DataException;
import org.cacekit.api.result.Warning;
import org.cacekit.api.support.Names;

/** Words the refusals and warnings about the cells of one file. */
final class Remarks {
    private final String source;
    private final Places places;
    private final List<Warning> warnings = new ArrayList<>();

    Remarks(String source, Places places) {
        this.source = source;
        this.places = places;
    }

    DataException refuse(Cells cells, int row, String problem) {
        return Failures.inCell(source, places.of(row), cells.name(), problem);
    }

    /** Adds a warning that goes on from "Column 'age' ". */
    void warn(String code, Cells cells, String remark) {
        warnings.add(new Warning(code, "Column " + Names.quote(cells.name()) + " " + remark));
    }

    /** Returns an entry with its first place: "'1,5' (line 7)". */
    String cite(Entry entry) {
        return Names.quote(entry.text) + " (" + places.of(entry.firstRow) + ")";
    }

    String place(int row) {
        return places.of(row);
    }

    List<Warning> warnings() {
        return warnings;
    }
}
