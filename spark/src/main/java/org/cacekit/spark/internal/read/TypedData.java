package org.cacekit.spark.internal.read;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.timestamp_diff;
import static org.apache.spark.sql.functions.udf;
import static org.apache.spark.sql.functions.unix_date;
import static org.apache.spark.sql.functions.unix_micros;
import static org.apache.spark.sql.functions.when;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.LongType;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;
import org.cacekit.api.DataException;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.support.Names;
import org.cacekit.spark.internal.fold.Partitions;
import org.cacekit.spark.internal.read.Field.Form;
import org.jspecify.annotations.Nullable;

/**
 * The columns that a specification uses, each as doubles or text by its type and use. Two cells are then equal for
 * Spark exactly when they are for cacekit.
 */
final class TypedData {
    private final Specification spec;
    private final String source;
    private final Spelling spelling;
    private final List<Field> fields = new ArrayList<>();
    private final List<Column> columns = new ArrayList<>();
    private final List<Warning> warnings = new ArrayList<>();
    private final Dataset<Row> data;

    /** A column of the user's data, with its name in the specification. */
    private record Wanted(String name, ColumnUse use, DataType type, Column cells) {
        boolean isCategories() {
            return use == ColumnUse.CATEGORY || use == ColumnUse.IDENTIFIER;
        }
    }

    /** Makes one pass over the columns of strings, if any of them could be numbers. */
    TypedData(Dataset<Row> raw, String source, Specification spec, Spelling spelling) {
        this.spec = spec;
        this.source = source;
        this.spelling = spelling;
        List<String> header = List.of(raw.columns());
        List<Wanted> wanted = new ArrayList<>();
        spec.columns().forEach((name, use) -> {
            int at = Names.indexOfColumn(name, header, source);
            wanted.add(new Wanted(name, use, raw.schema().fields()[at].dataType(), col(nameAt(at))));
        });
        Dataset<Row> renamed = byPosition(raw);
        Map<String, TextSurvey> surveys = survey(renamed, wanted);
        for (Wanted column : wanted) {
            TextSurvey survey = surveys.get(column.name);
            if (survey == null) {
                addByType(column);
            } else {
                addByContent(column, survey);
            }
        }
        data = byPosition(renamed.select(columns.toArray(Column[]::new)));
    }

    /** Returns the data, with a column for each field. */
    Dataset<Row> data() {
        return data;
    }

    List<Field> fields() {
        return List.copyOf(fields);
    }

    List<Warning> warnings() {
        return List.copyOf(warnings);
    }

    int position(String name) {
        return fields.stream().map(Field::name).toList().indexOf(name);
    }

    static String nameAt(int position) {
        return "c" + position;
    }

    /** Users' names may repeat, or hold the dots and backticks that Spark would parse. */
    private static Dataset<Row> byPosition(Dataset<Row> data) {
        return data.toDF(IntStream.range(0, data.columns().length)
                .mapToObj(TypedData::nameAt)
                .toArray(String[]::new));
    }

    private Map<String, TextSurvey> survey(Dataset<Row> raw, List<Wanted> wanted) {
        List<Wanted> open = wanted.stream()
                .filter(column -> column.type instanceof StringType && column.use != ColumnUse.IDENTIFIER)
                .toList();
        Map<String, TextSurvey> surveys = new HashMap<>();
        if (!open.isEmpty()) {
            TextSurvey[] found = Partitions.fold(
                    raw.select(open.stream().map(Wanted::cells).toArray(Column[]::new))
                            .queryExecution()
                            .toRdd(),
                    new TextSurvey.Pass(open.stream().map(Wanted::use).toList(), spelling));
            for (int c = 0; c < found.length; c++) {
                surveys.put(open.get(c).name, found[c]);
            }
        }
        return surveys;
    }

    private void addByType(Wanted column) {
        DataType type = column.type;
        Column cells = column.cells;
        if (type instanceof StringType) {
            addText(column, cells, Map.of());
        } else if (type instanceof LongType && column.isCategories()) {
            addText(column, cells.cast(DataTypes.StringType), Map.of());
        } else if (type instanceof DecimalType && column.isCategories()) {
            UDF1<@Nullable BigDecimal, @Nullable String> digits = value -> value == null ? null : digits(value);
            addText(column, udf(digits, DataTypes.StringType).apply(cells), Map.of());
        } else if (type instanceof NumericType || type instanceof NullType) {
            addNumbers(column, cells);
        } else if (type instanceof BooleanType) {
            add(column, Form.BOOLEAN, cells.cast(DataTypes.DoubleType));
        } else if (type instanceof DateType) {
            addTime(column, Form.DATE_CATEGORY, unix_date(cells), "dates, which are read as days");
        } else if (type instanceof TimestampType || type instanceof TimestampNTZType) {
            Column micros = type instanceof TimestampType
                    ? unix_micros(cells)
                    : timestamp_diff("MICROSECOND", lit(LocalDate.EPOCH.atStartOfDay()), cells);
            addTime(column, Form.MOMENT_CATEGORY, micros.divide(1e6), "dates with times, which are read as seconds");
        } else {
            throw new DataException(place(column) + ": the type " + Names.quote(type.simpleString())
                    + " is not one number or text per row. Cast or unpack the column first.");
        }
    }

    private void addByContent(Wanted column, TextSurvey survey) {
        if (survey.isNumeric(column.use, place(column))) {
            if (survey.hasTruthValues()) {
                warn("words-as-numbers", column, "holds words: true and yes are read as 1, false and no as 0.");
            }
            addNumbers(
                    column,
                    udf(new AsNumber(spelling, place(column)), DataTypes.DoubleType)
                            .apply(column.cells));
            return;
        }
        Map<String, String> merges = survey.merges(place(column));
        if (!merges.isEmpty()) {
            String examples = merges.entrySet().stream()
                    .limit(3)
                    .map(merge -> Names.quote(merge.getKey()) + " as " + Names.quote(merge.getValue()))
                    .collect(Collectors.joining(", "));
            warn(
                    "values-merged",
                    column,
                    "has values that differ only in case or spacing, which are read as one: " + examples
                            + (merges.size() > 3 ? " and " + (merges.size() - 3) + " more." : "."));
        }
        addText(column, column.cells, merges);
    }

    private void addText(Wanted column, Column cells, Map<String, String> merges) {
        AsText asText = new AsText(spelling, merges, place(column));
        add(column, Form.TEXT, udf(asText, DataTypes.StringType).apply(cells));
    }

    private void addNumbers(Wanted column, Column cells) {
        // Adding zero makes -0.0 and 0.0 one value.
        Column value = cells.cast(DataTypes.DoubleType).plus(0.0);
        boolean groups = Stream.of(spec.cluster(), spec.block(), spec.by()).anyMatch(Optional.of(column.name)::equals);
        Column missing = spelling.codes().stream().map(value::equalTo).reduce(value.isNaN(), Column::or);
        boolean neverMissing = spelling.codes().isEmpty() && column.type instanceof StringType;
        add(
                column,
                groups && !column.isCategories() ? Form.EXACT_NUMBER : Form.NUMBER,
                neverMissing ? value : when(missing, lit(null)).otherwise(value));
    }

    private void addTime(Wanted column, Form asCategory, Column count, String meaning) {
        if (!column.isCategories()) {
            warn("date-as-number", column, "holds " + meaning + " since 1970-01-01.");
        }
        add(column, column.isCategories() ? asCategory : Form.NUMBER, count.cast(DataTypes.DoubleType));
    }

    private void add(Wanted column, Form form, Column cells) {
        fields.add(new Field(column.name, form));
        columns.add(cells);
    }

    private void warn(String code, Wanted column, String remark) {
        warnings.add(new Warning(code, "Column " + Names.quote(column.name) + " " + remark));
    }

    private String place(Wanted column) {
        return Names.printable(source) + ", column " + Names.quote(column.name);
    }

    /** Writes a decimal as its double is written, unless that would lose a digit. */
    private static String digits(BigDecimal value) {
        double nearest = value.doubleValue();
        boolean exact =
                Math.abs(nearest) < Field.EXACT && BigDecimal.valueOf(nearest).compareTo(value) == 0;
        return exact ? Names.number(nearest) : value.stripTrailingZeros().toPlainString();
    }
}
