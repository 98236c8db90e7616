package org.cacekit.spark.internal.read;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.regexp_replace;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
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
import org.cacekit.common.Glimpse;
import org.cacekit.common.Names;
import org.cacekit.engine.source.Source;
import org.cacekit.io.Preparation;

/** Takes a {@link Glimpse} of a Dataset's first rows. They come to the driver, and are forgotten at once. */
final class FirstLook {
    private static final int MOST_CELLS = 400_000;
    private static final Pattern FRACTION = Pattern.compile("-?\\d*\\.\\d*[1-9]\\d*(E-\\d+)?");
    private static final Set<String> MISSING = Set.of("", "NA", "NaN", ".");

    private FirstLook() {}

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
                .select(positions.stream().map(FirstLook::asText).toArray(Column[]::new))
                .takeAsList(Math.min(Glimpse.ROWS, MOST_CELLS / positions.size()));
        Glimpse glimpse = new Glimpse(IntStream.range(others, positions.size())
                .mapToObj(c -> keys(rows, c))
                .toList());
        for (int c = 0; c < others; c++) {
            if (!hasFractions(rows, c)) {
                glimpse.offer(header.get(positions.get(c)), keys(rows, c));
            }
        }
        return glimpse.found();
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

    private static boolean hasFractions(List<Row> rows, int c) {
        return rows.stream()
                .anyMatch(row ->
                        !row.isNullAt(c) && FRACTION.matcher(row.getString(c)).matches());
    }

    private static long[] keys(List<Row> rows, int c) {
        return rows.stream()
                .map(row -> row.isNullAt(c) ? "" : row.getString(c).strip())
                .mapToLong(text -> MISSING.contains(text) ? Glimpse.MISSING : 2L * text.hashCode() + 1)
                .toArray();
    }
}
