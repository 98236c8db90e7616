package org.cacekit.spark.internal.read;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.udf;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.cacekit.api.data.NumberColumn.Unit;
import org.cacekit.api.data.Step;
import org.cacekit.api.result.Warning;
import org.cacekit.common.Names;
import org.cacekit.engine.source.JoinedIds;
import org.jspecify.annotations.Nullable;

/**
 * Data with a column of doubles or text for each field, named by its position.
 *
 * @param steps the filters and definitions that made them
 */
record Frame(Dataset<Row> data, List<Field> fields, List<Warning> warnings, List<Step> steps) {
    int position(String name) {
        List<String> names = fields.stream().map(Field::name).toList();
        return names.contains(name)
                ? names.indexOf(name)
                : names.stream().map(Names::fold).toList().indexOf(Names.fold(name));
    }

    /** Returns these data with a last column of text that joins some others, and is missing where any of them is. */
    Frame withJoined(String id, List<String> parts) {
        List<Field> joined =
                parts.stream().map(part -> fields.get(position(part))).toList();
        UDF1<Row, @Nullable String> join = row -> row.anyNull()
                ? null
                : IntStream.range(0, row.size())
                        .mapToObj(c -> JoinedIds.escape(joined.get(c).text(row.get(c))))
                        .collect(Collectors.joining(":"));
        Column cells =
                struct(parts.stream().map(part -> col(nameAt(position(part)))).toArray(Column[]::new));
        List<Field> more = new ArrayList<>(fields);
        more.add(new Field(id, Field.Form.TEXT, Unit.NONE));
        return new Frame(
                data.withColumn(
                        nameAt(fields.size()), udf(join, DataTypes.StringType).apply(cells)),
                more,
                warnings,
                steps);
    }

    static String nameAt(int position) {
        return "c" + position;
    }
}
