package org.cacekit.io.internal;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.cacekit.api.data.DateOrder;

/** The user's options as the readers see them, so that they need not depend on the package that calls them. */
public interface Overrides {
    /** Returns the character encoding, if it is set. */
    Optional<Charset> encoding();

    /** Returns the character between fields, if it is set. */
    Optional<Character> delimiter();

    /** Returns the decimal mark, if it is set. */
    Optional<Character> decimal();

    /** Returns the thousands separator, if it is set. */
    Optional<Character> thousands();

    /** Returns the order of day, month and year, if it is set. */
    Optional<DateOrder> dateOrder();

    /** Returns the line of the column names, counted from 1, if it is set. */
    OptionalInt headerLine();

    /** Returns the values that mean missing besides the usual ones. */
    List<String> missingTokens();

    /** Returns the values that mean missing in single columns, by the column's name. */
    Map<String, List<String>> missingTokensByColumn();

    /** Returns the sheet, if it is set. */
    Optional<String> sheet();

    /** Returns the data frame of an R workspace, if it is set. */
    Optional<String> object();

    /** Returns the most threads to read with. */
    int threads();
}
