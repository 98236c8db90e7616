package org.cacekit.io.internal.expression;

import java.util.Arrays;
import java.util.function.Consumer;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Warning;
import org.cacekit.common.Names;
import org.cacekit.io.internal.expression.Node.Reference;

/** The table that an expression is worked out on, and the way to tell the user about either. */
record Scope(Table table, Wording wording, Consumer<Warning> warnings) {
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
            return table.column(reference.name());
        } catch (OptionException e) {
            throw new OptionException(wording.at(reference.at()) + e.getMessage() + " Text goes in quotes.", e);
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
        warnings.accept(new Warning(code, wording.at(node.at()) + remark));
    }
}
