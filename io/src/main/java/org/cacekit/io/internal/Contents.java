package org.cacekit.io.internal;

import java.util.ArrayList;
import java.util.List;
import org.cacekit.api.data.Column;
import org.cacekit.api.result.Warning;

/** What a format has read. */
public record Contents(List<Column> columns, List<Warning> warnings, Places places) {
    /** Returns these contents with some warnings put first. */
    public Contents withWarnings(List<Warning> more) {
        List<Warning> all = new ArrayList<>(more);
        all.addAll(warnings);
        return new Contents(columns, all, places);
    }
}
