package org.cacekit.io.internal.expression;

import java.util.Arrays;
import java.util.Set;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.common.Names;
import org.cacekit.io.internal.expression.Node.Reference;

/** The table that an expression is worked out on, and the way to tell the user about either.
 *
 * @param midnights the columns of dates with times that are all at midnight, and so count days
 */
record Scope(Table table, Wording wording, ExpressionWarnings findings, Set<String> midnights) {
    int rows() {
        return table.rows();
    }

    boolean[] everyRow() {
        boolean[] rows = new boolean[rows()];
        Arrays.fill(rows, true);
        return rows;
    }

    Column column(Reference reference) {
        try {
            Column column = table.column(reference.name());
            return midnights.contains(column.name())
                    ? Numbers.of((NumberColumn) column).inDays().column()
                    : column;
        } catch (OptionException e) {
            throw new OptionException(wording.at(reference.at()) + e.getMessage() + " Text goes in quotes.", e);
        }
    }

    /** Says so where arithmetic takes for days what a covariate would take for seconds. */
    void warnIfMidnights(Node node) {
        if (node instanceof Reference reference
                && midnights.contains(table.column(reference.name()).name())) {
            warn(
                    "midnights-as-days",
                    node,
                    "all times of " + Names.quote(reference.name())
                            + " are midnight, so it counts days here, not seconds.");
        }
    }

    /** Refuses what is wrong whatever the rows hold. */
    OptionException refuse(Node node, String problem) {
        return wording.refuse(node.at(), problem);
    }

    /** Refuses what is wrong in one row. */
    DataException refuse(Node node, int row, String problem) {
        String place = table.origin().place(row);
        return new DataException(wording.at(node.at()) + "in " + (place.isEmpty() ? "" : place + " of ")
                + Names.printable(table.origin().name()) + ", " + problem);
    }

    void warn(String code, Node node, String remark) {
        warnUnless(0, code, node, 1, remark);
    }

    /** Warns if some rows speak for it and none against, in all parts of the data together. */
    void warnUnless(long against, String code, Node node, long rows, String remark) {
        findings.add(code, wording.at(node.at()), remark, rows, against);
    }
}
