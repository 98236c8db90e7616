package org.cacekit.api.spec;

import java.io.Serializable;

/**
 * A column as it is used in a {@link Term}.
 *
 * @param column the column's name
 * @param factor whether its numbers are categories; text always is
 */
public record Variable(String column, boolean factor) implements Serializable {
    /** Returns the form that {@link Term#parse} reads. */
    @Override
    public String toString() {
        boolean plain = column.chars().noneMatch(c -> ",:`()".indexOf(c) >= 0)
                && column.equals(column.strip())
                && !column.equals("none");
        String name = plain ? column : "`" + column.replace("`", "``") + "`";
        return factor ? "factor(" + name + ")" : name;
    }
}
