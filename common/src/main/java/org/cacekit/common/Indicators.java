package org.cacekit.common;

/** The names of the columns that a batch makes from another when asked. */
public final class Indicators {
    /** Stands between the other column's name and the value. */
    public static final String EQUALS = " == ";

    private Indicators() {}

    /** Tells whether a name is that of a column, or of one of its indicators. */
    public static boolean restsOn(String name, String column) {
        return name.startsWith(column)
                && (name.length() == column.length() || name.startsWith(EQUALS, column.length()));
    }
}
