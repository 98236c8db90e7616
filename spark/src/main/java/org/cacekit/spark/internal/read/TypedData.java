package org.cacekit.spark.internal.read;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.udf;
import static org.apache.spark.sql.functions.unix_date;
import static org.apache.spark.sql.functions.unix_micros;
import static org.apache.spark.sql.functions.when;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.LongType;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;
import org.cacekit.api.DataException;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.NumberColumn.Unit;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Names;
import org.cacekit.io.support.TextRules;
import org.cacekit.io.support.TextRules.Meaning;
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
    private final TextRules rules;
    private final Map<String, List<String>> levels = new HashMap<>();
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
    TypedData(Dataset<Row> raw, String source, Specification spec, Map<String, ColumnUse> uses, TextRules rules) {
        this.spec = spec;
        this.source = source;
        this.rules = rules;
        List<String> header = List.of(raw.columns());
        List<Wanted> wanted = new ArrayList<>();
        uses.forEach((name, use) -> {
            int at = Table.indexOfColumn(name, header, source);
            wanted.add(new Wanted(name, use, raw.schema().fields()[at].dataType(), col(Frame.nameAt(at))));
        });
        Dataset<Row> renamed = byPosition(raw);
        Map<String, Meaning> meanings = survey(renamed, wanted);
        for (Wanted column : wanted) {
            Meaning meaning = meanings.get(column.name);
            if (meaning == null) {
                addByType(column);
            } else {
                addByContent(column, meaning);
            }
        }
        data = byPosition(renamed.select(columns.toArray(Column[]::new)));
    }

    Frame frame() {
        return new Frame(data, List.copyOf(fields), List.copyOf(warnings), List.of());
    }

    /** Returns the categories of the columns of text that were surveyed. */
    Map<String, List<String>> levels() {
        return levels;
    }

    /** Users' names may repeat, or hold the dots and backticks that Spark would parse. */
    static Dataset<Row> byPosition(Dataset<Row> data) {
        return data.toDF(IntStream.range(0, data.columns().length)
                .mapToObj(Frame::nameAt)
                .toArray(String[]::new));
    }

    private Map<String, Meaning> survey(Dataset<Row> raw, List<Wanted> wanted) {
        List<Wanted> open = wanted.stream()
                .filter(column -> column.type instanceof StringType && column.use != ColumnUse.IDENTIFIER)
                .toList();
        Map<String, Meaning> meanings = new HashMap<>();
        if (!open.isEmpty()) {
            TextRules.Survey[] found = Partitions.fold(
                    raw.select(open.stream().map(Wanted::cells).toArray(Column[]::new))
                            .queryExecution()
                            .toRdd(),
                    new SurveyPass(
                            open.stream().map(Wanted::name).toList(),
                            open.stream().map(Wanted::use).toList(),
                            rules));
            for (Meaning meaning : rules.settle(List.of(found), Names.printable(source), warnings)) {
                meanings.put(open.get(meanings.size()).name, meaning);
            }
        }
        return meanings;
    }

    private void addByType(Wanted column) {
        DataType type = column.type;
        Column cells = column.cells;
        if (type instanceof StringType) {
            addText(column, cells, rules.asWritten());
        } else if (type instanceof LongType && column.isCategories()) {
            addText(column, cells.cast(DataTypes.StringType), rules.asWritten());
        } else if (type instanceof DecimalType && column.isCategories()) {
            UDF1<@Nullable BigDecimal, @Nullable String> digits = value -> value == null ? null : digits(value);
            addText(column, udf(digits, DataTypes.StringType).apply(cells), rules.asWritten());
        } else if (type instanceof NumericType || type instanceof NullType) {
            addNumbers(column, cells);
        } else if (type instanceof BooleanType) {
            add(column, Form.BOOLEAN, Unit.NONE, cells.cast(DataTypes.DoubleType));
        } else if (type instanceof DateType) {
            addTime(column, Form.DATE_CATEGORY, unix_date(cells), "dates, which are read as days");
        } else if (type instanceof TimestampType || type instanceof TimestampNTZType) {
            // Spark's own arithmetic on a timestamp without a zone passes through the session's zone.
            UDF1<@Nullable LocalDateTime, @Nullable Long> unzoned = clock ->
                    clock == null ? null : clock.toEpochSecond(ZoneOffset.UTC) * 1_000_000 + clock.getNano() / 1000;
            Column micros = type instanceof TimestampType
                    ? unix_micros(cells)
                    : udf(unzoned, DataTypes.LongType).apply(cells);
            addTime(column, Form.MOMENT_CATEGORY, micros.divide(1e6), "dates with times, which are read as seconds");
        } else {
            throw new DataException(place(column) + ": the type " + Names.quote(type.simpleString())
                    + " is not one number or text per row. Cast or unpack the column first.");
        }
    }

    private void addByContent(Wanted column, Meaning meaning) {
        Unit unit = meaning.unit().orElse(null);
        if (unit == null) {
            levels.put(column.name, meaning.levels());
            addText(column, column.cells, meaning);
        } else {
            AsNumber asNumber = new AsNumber(meaning, place(column));
            add(
                    column,
                    numberForm(column),
                    unit,
                    udf(asNumber, DataTypes.DoubleType).apply(column.cells));
        }
    }

    private void addText(Wanted column, Column cells, Meaning meaning) {
        AsText asText = new AsText(meaning, place(column));
        add(column, Form.TEXT, Unit.NONE, udf(asText, DataTypes.StringType).apply(cells));
    }

    private void addNumbers(Wanted column, Column cells) {
        // Adding zero makes -0.0 and 0.0 one value.
        Column value = cells.cast(DataTypes.DoubleType).plus(0.0);
        // A column of floats holds -99.9 as -99.90000152587891.
        Column missing = Arrays.stream(rules.missingNumbers())
                .mapToObj(code -> value.equalTo(column.type instanceof FloatType ? (float) code : code))
                .reduce(value.isNaN(), Column::or);
        add(column, numberForm(column), Unit.NONE, when(missing, lit(null)).otherwise(value));
    }

    private Form numberForm(Wanted column) {
        return column.isCategories() ? Form.NUMBER : Field.numberForm(column.name, spec);
    }

    private void addTime(Wanted column, Form asCategory, Column count, String meaning) {
        if (!column.isCategories()) {
            warn("date-as-number", column, "holds " + meaning + " since 1970-01-01.");
        }
        add(
                column,
                column.isCategories() ? asCategory : Form.NUMBER,
                asCategory == Form.DATE_CATEGORY ? Unit.DAYS : Unit.SECONDS,
                count.cast(DataTypes.DoubleType));
    }

    private void add(Wanted column, Form form, Unit unit, Column cells) {
        fields.add(new Field(column.name, form, unit));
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
