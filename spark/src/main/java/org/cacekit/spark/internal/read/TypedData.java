package org.cacekit.spark.internal.read;

import static org.apache.spark.sql.functions.abs;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.udf;
import static org.apache.spark.sql.functions.unix_date;
import static org.apache.spark.sql.functions.unix_micros;
import static org.apache.spark.sql.functions.when;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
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
import org.cacekit.io.ReadOptions;
import org.cacekit.io.support.parts.PartPreparation;
import org.cacekit.io.support.parts.TextRules;
import org.cacekit.io.support.parts.TextRules.Meaning;
import org.cacekit.spark.internal.fold.Partitions;
import org.cacekit.spark.internal.read.Field.Form;
import org.jspecify.annotations.Nullable;

/**
 * The columns that a specification uses, each as doubles or text by its type and use. Two cells are then equal for
 * Spark exactly when they are for cacekit.
 *
 * <p>A number that is declared missing also matches its nearest float in a column of floats.
 */
final class TypedData {
    private static final double SECONDS_IN_A_DAY = 86_400;

    private final Specification spec;
    private final String source;
    private final ReadOptions options;
    private final List<Wanted> wanted = new ArrayList<>();
    private final Map<String, List<String>> levels = new HashMap<>();
    private final List<Field> fields = new ArrayList<>();
    private final List<Column> columns = new ArrayList<>();
    private final List<Warning> warnings = new ArrayList<>();
    private final Dataset<Row> renamed;

    /** A column of the user's data, with its name in the specification. */
    private record Wanted(String name, ColumnUse use, DataType type, Column cells, TextRules rules) {
        boolean isCategories() {
            return use == ColumnUse.CATEGORY || use == ColumnUse.IDENTIFIER;
        }

        /** Returns the text of strings, or the declared codes among numbers. */
        Column written() {
            if (type instanceof StringType) {
                TextRules own = rules;
                UDF1<@Nullable String, @Nullable String> written = own::written;
                return udf(written, DataTypes.StringType).apply(cells);
            }
            Column codes = lit(null).cast(DataTypes.StringType);
            for (double code : type instanceof NumericType ? rules.missingNumbers() : new double[0]) {
                // A column of floats holds -99.9 as -99.90000152587891.
                codes = when(
                                cells.cast(DataTypes.DoubleType)
                                        .equalTo(type instanceof FloatType ? (float) code : code),
                                Names.number(code))
                        .otherwise(codes);
            }
            return codes;
        }
    }

    /** Makes one pass over the columns of strings, if any of them could be numbers. */
    TypedData(Dataset<Row> raw, String source, Specification spec, Map<String, ColumnUse> uses, ReadOptions options) {
        this.spec = spec;
        this.source = source;
        this.options = options;
        List<String> header = List.of(raw.columns());
        uses.forEach((name, use) -> {
            int at = Table.indexOfColumn(name, header, source);
            wanted.add(new Wanted(
                    name,
                    use,
                    raw.schema().fields()[at].dataType(),
                    col(Frame.nameAt(at)),
                    new TextRules(options, at, header, source)));
        });
        renamed = byPosition(raw);
        Map<String, Meaning> meanings = survey();
        for (Wanted column : wanted) {
            Meaning meaning = meanings.get(column.name);
            if (meaning == null) {
                addByType(column);
            } else {
                addByContent(column, meaning);
            }
        }
    }

    Frame frame() {
        return frame(fields, columns);
    }

    /** Returns the data with all that expressions need. Each column of timestamps that they read takes a pass. */
    Frame frameFor(PartPreparation preparation) {
        List<Field> allFields = new ArrayList<>(fields);
        List<Column> allColumns = new ArrayList<>(columns);
        for (int c = 0; c < wanted.size(); c++) {
            Wanted column = wanted.get(c);
            boolean strings = column.type instanceof StringType;
            if (preparation.compares(column.name)
                    && (strings || !column.rules.missingTokens().isEmpty())) {
                allFields.add(new Field(
                        preparation.declareWritten(column.name, column.rules.missingTokens()), Form.TEXT, Unit.NONE));
                allColumns.add(column.written());
            }
            if (!strings
                    && fields.get(c).unit() == Unit.SECONDS
                    && preparation.reads(column.name)
                    && renamed.where(columns.get(c).mod(SECONDS_IN_A_DAY).notEqual(0))
                            .isEmpty()) {
                preparation.declareMidnights(column.name);
            }
        }
        return frame(allFields, allColumns);
    }

    /**
     * Returns the warnings about ids stored as floats, and about ids and the assignment under --na. Each takes a pass.
     *
     * @param unused the columns that the user did not ask for
     */
    List<Warning> lostIds(List<String> assignment, List<String> unused) {
        List<Warning> found = new ArrayList<>();
        for (int c = 0; c < wanted.size(); c++) {
            Wanted column = wanted.get(c);
            if (column.type instanceof FloatType && column.isCategories()) {
                Row largest = renamed.select(max(abs(columns.get(c)))).first();
                TextRules.roundedIds(column.name, largest.isNullAt(0) ? 0 : largest.getDouble(0))
                        .ifPresent(found::add);
            }
            if (!options.missingTokens().isEmpty()
                    && !unused.contains(column.name)
                    && (column.use == ColumnUse.IDENTIFIER || assignment.contains(column.name))) {
                Map<String, Long> rows = new HashMap<>();
                renamed.where(columns.get(c).isNull().and(column.written().isNotNull()))
                        .groupBy(column.written())
                        .count()
                        .collectAsList()
                        .forEach(code -> rows.put(code.getString(0), code.getLong(1)));
                TextRules.blankedIds(column.name, rows, options).ifPresent(found::add);
            }
        }
        return found;
    }

    private Frame frame(List<Field> described, List<Column> cells) {
        return new Frame(
                byPosition(renamed.select(cells.toArray(Column[]::new))),
                List.copyOf(described),
                List.copyOf(warnings),
                List.of());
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

    private Map<String, Meaning> survey() {
        List<Wanted> open = wanted.stream()
                .filter(column -> column.type instanceof StringType && column.use != ColumnUse.IDENTIFIER)
                .toList();
        Map<String, Meaning> meanings = new HashMap<>();
        if (!open.isEmpty()) {
            TextRules.Survey[] found = Partitions.fold(
                    renamed.select(open.stream().map(Wanted::cells).toArray(Column[]::new))
                            .queryExecution()
                            .toRdd(),
                    new SurveyPass(
                            open.stream().map(Wanted::name).toList(),
                            open.stream().map(Wanted::use).toList(),
                            open.stream().map(Wanted::rules).toList()));
            for (Meaning meaning : TextRules.settle(List.of(found), Names.printable(source), warnings)) {
                meanings.put(open.get(meanings.size()).name, meaning);
            }
        }
        return meanings;
    }

    private void addByType(Wanted column) {
        DataType type = column.type;
        Column cells = column.cells;
        if (type instanceof StringType) {
            addText(column, cells, column.rules.asWritten());
        } else if (type instanceof LongType && column.isCategories()) {
            addText(column, cells.cast(DataTypes.StringType), column.rules.asWritten());
        } else if (type instanceof DecimalType && column.isCategories()) {
            UDF1<@Nullable BigDecimal, @Nullable String> digits = value -> value == null ? null : digits(value);
            addText(column, udf(digits, DataTypes.StringType).apply(cells), column.rules.asWritten());
        } else if (type instanceof NumericType || type instanceof NullType) {
            addNumbers(column, cells);
        } else if (type instanceof BooleanType) {
            add(column, Form.BOOLEAN, Unit.NONE, cells.cast(DataTypes.DoubleType));
        } else if (type instanceof DateType) {
            addTime(column, Form.DATE_CATEGORY, unix_date(cells), "dates, which are read as days");
        } else if (type instanceof TimestampType || type instanceof TimestampNTZType) {
            // Spark's own arithmetic on a timestamp without a zone passes through the session's zone.
            UDF1<@Nullable LocalDateTime, @Nullable Long> unzoned = clock -> clock == null
                    ? null
                    : clock.toEpochSecond(ZoneOffset.UTC) * 1_000_000 + clock.get(ChronoField.MICRO_OF_SECOND);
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
        fields.add(new Field(column.name, numberForm(column), Unit.NONE, column.type instanceof FloatType));
        columns.add(
                when(value.isNaN().or(column.written().isNotNull()), lit(null)).otherwise(value));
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
