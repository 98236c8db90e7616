package org.cacekit.spark.internal.read;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.cacekit.api.data.Step;
import org.cacekit.api.result.Warning;

/**
 * Data with a column of doubles or text for each field, named by its position.
 *
 * @param steps the filters and definitions that made them
 */
record Frame(Dataset<Row> data, List<Field> fields, List<Warning> warnings, List<Step> steps) {
    int position(String name) {
        return fields.stream().map(Field::name).toList().indexOf(name);
    }

    static String nameAt(int position) {
        return "c" + position;
    }
}
