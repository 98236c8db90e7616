package org.cacekit.spark.internal.read;

import org.apache.spark.sql.api.java.UDF1;
import org.cacekit.api.DataException;
import org.cacekit.api.support.Names;
import org.jspecify.annotations.Nullable;

/** Reads a cell of a column of text that was found to hold numbers. */
record AsNumber(Spelling spelling, String place) implements UDF1<@Nullable String, @Nullable Double> {
    @Override
    public @Nullable Double call(@Nullable String cell) {
        String text = spelling.present(cell);
        if (text == null) {
            return null;
        }
        double number = Spelling.number(text);
        double value = Double.isNaN(number) ? Spelling.truth(text) : number;
        if (Double.isNaN(value)) {
            throw new DataException(
                    place + ": " + Names.quote(text)
                            + " is not a number, and was not there when the data were first read. Save the data, and analyse that copy.");
        }
        return value;
    }
}
