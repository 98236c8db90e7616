package org.cacekit.spark.internal.read;

import org.apache.spark.sql.api.java.UDF1;
import org.cacekit.api.DataException;
import org.cacekit.common.Names;
import org.cacekit.io.support.parts.TextRules.Meaning;
import org.jspecify.annotations.Nullable;

/** Reads a cell of a column of categories or identifiers. */
record AsText(Meaning meaning, String place) implements UDF1<@Nullable String, @Nullable String> {
    /** Spark puts this for any bytes that it cannot decode, which could make two names one. */
    static final char REPLACEMENT = 0xfffd;

    @Override
    public @Nullable String call(@Nullable String cell) {
        String text = meaning.text(cell);
        if (text == null) {
            return null;
        }
        if (text.indexOf(REPLACEMENT) >= 0) {
            throw new DataException(
                    place + ": " + Names.quote(text) + " is not valid UTF-8. Convert the data to UTF-8.");
        }
        return text;
    }
}
