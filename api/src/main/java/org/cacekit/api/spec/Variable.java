package org.cacekit.api.spec;

import java.io.Serializable;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.ColumnUse;

/**
 * A column as it is used in a {@link Term}.
 *
 * @param column the column's name, or under {@link Form#SHORTHAND} the text as it was written
 * @param factor whether its numbers are categories; text always is
 * @param form what is made of its numbers
 */
public record Variable(String column, boolean factor, Form form) implements Serializable {
    /** What is made of a column. */
    public enum Form {
        /** Its values. */
        PLAIN,
        /** The natural logarithm. */
        LOG,
        /** A natural cubic spline, with knots at the least value, the terciles and the greatest. */
        SPLINE,
        /** Text such as {@code a*b}, which may yet be a column's name. {@link Specification#resolve} settles it. */
        SHORTHAND
    }

    /** Refuses a function of categories. */
    public Variable {
        if (factor && form != Form.PLAIN) {
            throw new OptionException("A factor has no logarithm or spline. Use the column as a number.");
        }
    }

    /** Uses a column's own values. */
    public Variable(String column, boolean factor) {
        this(column, factor, Form.PLAIN);
    }

    /** Returns what its column is needed for. */
    public ColumnUse use() {
        if (form == Form.LOG || form == Form.SPLINE) {
            return ColumnUse.NUMBER;
        }
        return factor ? ColumnUse.CATEGORY : ColumnUse.NUMBER_OR_TEXT;
    }

    /** Returns the form that {@link Term#parse} reads. */
    @Override
    public String toString() {
        if (form == Form.SHORTHAND) {
            return column;
        }
        boolean plain = column.chars().noneMatch(c -> ",:`()*".indexOf(c) >= 0)
                && column.equals(column.strip())
                && !column.equals("none");
        String name = plain ? column : "`" + column.replace("`", "``") + "`";
        if (form == Form.PLAIN) {
            return factor ? "factor(" + name + ")" : name;
        }
        return (form == Form.LOG ? "log(" : "spline(") + name + ")";
    }
}
