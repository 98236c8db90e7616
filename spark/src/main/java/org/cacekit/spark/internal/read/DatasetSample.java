package org.cacekit.spark.internal.read;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.regexp_replace;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.cacekit.api.data.Table;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.ClusterCandidates;
import org.cacekit.common.Names;
import org.cacekit.engine.source.Source;
import org.cacekit.io.Preparation;

/** Gives a Dataset's first rows to {@link ClusterCandidates}. They come to the driver, and are forgotten at once. */
final class DatasetSample {
    private DatasetSample() {}

    /** Returns the columns that look like the units of assignment. */
    static List<String> possibleClusters(Dataset<Row> data, String source, Specification spec, Preparation steps) {
        List<String> header = List.of(data.columns());
        List<String> folded = header.stream().map(Names::fold).toList();
        List<String> assignment = steps.inputsOf(spec.treatment());
        List<String> taken = new ArrayList<>(Source.neverClusters(spec));
        taken.addAll(assignment);
        taken.addAll(steps.defined());
        taken.replaceAll(Names::fold);
        List<Integer> positions = new ArrayList<>();
        for (int at = 0; at < header.size(); at++) {
            DataType type = data.schema().fields()[at].dataType();
            if ((type instanceof StringType || type instanceof NumericType)
                    && !taken.contains(folded.get(at))
                    && !folded.get(at).isEmpty()
                    && Collections.frequency(folded, folded.get(at)) == 1) {
                positions.add(at);
            }
        }
        int others = positions.size();
        if (others == 0 || assignment.isEmpty()) {
            return List.of();
        }
        assignment.forEach(name -> positions.add(Table.indexOfColumn(name, header, source)));
        List<Row> rows = TypedData.byPosition(data)
                .select(positions.stream().map(DatasetSample::asText).toArray(Column[]::new))
                .takeAsList(ClusterCandidates.sampleSize(positions.size()));
        Map<String, List<String>> sample = new LinkedHashMap<>();
        for (int c = 0; c < others; c++) {
            sample.put(header.get(positions.get(c)), cells(rows, c));
        }
        return ClusterCandidates.among(
                IntStream.range(others, positions.size())
                        .mapToObj(c -> cells(rows, c))
                        .toList(),
                sample);
    }

    /** Returns the data with some columns as text that cannot be refused, since the analysis does not need them. */
    static Dataset<Row> harmless(Dataset<Row> data, List<String> columns) {
        String[] names = data.columns();
        return TypedData.byPosition(data)
                .select(IntStream.range(0, names.length)
                        .mapToObj(at -> columns.contains(names[at])
                                ? regexp_replace(asText(at), String.valueOf(AsText.REPLACEMENT), "?")
                                : col(Frame.nameAt(at)))
                        .toArray(Column[]::new))
                .toDF(names);
    }

    private static Column asText(int position) {
        return col(Frame.nameAt(position)).cast(DataTypes.StringType);
    }

    private static List<String> cells(List<Row> rows, int c) {
        return rows.stream().map(row -> row.isNullAt(c) ? "" : row.getString(c)).toList();
    }
}
