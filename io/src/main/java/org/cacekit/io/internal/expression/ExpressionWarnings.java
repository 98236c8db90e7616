package org.cacekit.io.internal.expression;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.api.result.Warning;
import org.cacekit.common.Names;

/**
 * What the user should know about some expressions. The findings in the parts of a table can be merged, so that they
 * come out as they would for the whole.
 */
public final class ExpressionWarnings implements Serializable {

    /** Stands in a remark for its number of rows. Users' text cannot hold it once it is quoted. */
    static final String ROWS = "\0";

    private static final long serialVersionUID = 1L;

    private final Map<String, Finding> byPlace = new LinkedHashMap<>();

    /** It is a warning if there are rows that speak for it, and none against. */
    private record Finding(String code, String message, long rows, long against) implements Serializable {

        Finding plus(Finding later) {
            return new Finding(code, message, rows + later.rows, against + later.against);
        }
    }

    /** Starts with none. */
    public ExpressionWarnings() {}

    void add(String code, String place, String remark, long rows, long against) {
        byPlace.merge(code + place, new Finding(code, place + remark, rows, against), Finding::plus);
    }

    /** Adds those of a later part. */
    public void merge(ExpressionWarnings later) {
        later.byPlace.forEach((key, finding) -> byPlace.merge(key, finding, Finding::plus));
    }

    /** Returns the warnings, in the order in which the expressions were worked out. */
    public List<Warning> warnings() {
        return byPlace.values().stream()
                .filter(finding -> finding.rows > 0 && finding.against == 0)
                .map(finding -> new Warning(finding.code, finding.message.replace(ROWS, Names.rows(finding.rows))))
                .toList();
    }
}
