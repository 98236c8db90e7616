package org.cacekit.spark.internal.read;

import org.apache.spark.sql.api.java.UDF1;
import org.cacekit.api.DataException;
import org.cacekit.common.Names;
import org.cacekit.io.support.parts.TextRules.Meaning;
import org.jspecify.annotations.Nullable;

/** Reads a cell of a column of text that was found to hold numbers. */
record AsNumber(Meaning meaning, String place) implements UDF1<@Nullable String, @Nullable Double> {
    @Override
    public @Nullable Double call(@Nullable String cell) {
        Double value = meaning.number(cell);
        if (value != null && value.isNaN()) {
            throw new DataException(
                    place + ": " + Names.quote(String.valueOf(cell))
                            + " is not a number, and was not there when the data were first read. Save the data, and analyse that copy.");
        }
        return value;
    }
}
