package org.cacekit.spark.internal.read;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.spark_partition_id;
import static org.apache.spark.sql.functions.udf;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.functions.xxhash64;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Origin;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Names;
import org.cacekit.common.Shorthand;
import org.cacekit.engine.source.Grouping;
import org.cacekit.engine.source.Pieces;
import org.cacekit.engine.source.Rows;
import org.cacekit.engine.source.Source;
import org.cacekit.io.Preparation;
import org.cacekit.io.ReadOptions;
import org.cacekit.io.support.InputColumns;
import org.cacekit.spark.internal.fold.Partitions;
import org.cacekit.spark.internal.fold.SparkPieces;
import org.jspecify.annotations.Nullable;

/** A Dataset as a source. Each grouping takes one shuffle, or none if it keeps no rows together. */
public final class SparkSource implements Source {
    /** Each takes about 300 bytes on the driver. */
    private static final long MOST_UNIT_VALUES = 500_000;

    private static final String KEY = "key";

    private final String name;
    private final List<String> header;
    private final List<String> possibleClusters = new ArrayList<>();
    private final int largestGroup;
    private final Frame typed;
    private final FarValuesPass farValues;
    private final List<Warning> warnings;
    private boolean searched;

    /** Shared with the sources of some of its rows. */
    private final AtomicLong unitValues;

    public SparkSource(
            Dataset<Row> data, String name, Specification asked, ReadOptions options, Preparation preparation) {
        this.name = name;
        unitValues = new AtomicLong();
        header = preparation.names(List.of(data.columns()));
        // To read too much is harmless: the analysis resolves it again, with the steps.
        Specification spec = asked.resolve(header, List.of());
        int usual = Packer.defaultLargestGroup(spec.columns().size());
        String setting = data.sparkSession().conf().get(Packer.LARGEST_GROUP, Integer.toString(usual));
        Integer rows = Ints.tryParse(setting.strip());
        if (rows == null || rows < 1) {
            throw new OptionException(
                    Packer.LARGEST_GROUP + " is " + Names.quote(setting) + ". Give a positive whole number.");
        }
        largestGroup = rows;
        Map<String, ColumnUse> wanted = new LinkedHashMap<>(
                InputColumns.dependOnHeader(spec.columns()) ? InputColumns.of(spec.columns(), header) : spec.columns());
        // First, since a column that only some files have may be missing from the Dataset.
        Folders.check(data, preparation.columns(wanted));
        Map<String, ColumnUse> inputs =
                InputColumns.once(preparation.columns(wanted), preparation.defined(), List.of(data.columns()), name);
        List<String> unused = new ArrayList<>();
        for (String found : spec.cluster().isEmpty()
                ? DatasetSample.possibleClusters(data, name, spec, preparation)
                : List.<String>of()) {
            String known = inputs.keySet().stream()
                    .filter(input -> Names.fold(input).equals(Names.fold(found)))
                    .findFirst()
                    .orElse(found);
            if (inputs.putIfAbsent(known, ColumnUse.IDENTIFIER) == null) {
                unused.add(known);
            }
            wanted.putIfAbsent(known, ColumnUse.IDENTIFIER);
            possibleClusters.add(known);
        }

        TypedData read = new TypedData(
                unused.isEmpty() ? data : DatasetSample.harmless(data, unused), name, spec, inputs, options);
        typed = withJoinedIds(
                preparation.isEmpty()
                        ? read.frame()
                        : Preparer.prepare(read, name, preparation, spec, List.copyOf(wanted.keySet())),
                spec);
        warnings = new ArrayList<>(typed.warnings());
        warnings.addAll(read.lostIds(preparation.inputsOf(spec.treatment()), unused));
        Set<ColumnUse> measures = Set.of(ColumnUse.NUMBER, ColumnUse.NUMBER_OR_TEXT);
        farValues = new FarValuesPass(typed.fields().stream()
                .filter(field ->
                        !field.isText() && measures.contains(wanted.getOrDefault(field.name(), ColumnUse.IDENTIFIER)))
                .map(Field::name)
                .toList());
    }

    private SparkSource(SparkSource whole, Dataset<Row> some) {
        name = whole.name;
        header = whole.header;
        possibleClusters.addAll(whole.possibleClusters);
        largestGroup = whole.largestGroup;
        typed = new Frame(some, whole.typed.fields(), whole.typed.warnings(), whole.typed.steps());
        farValues = whole.farValues;
        warnings = new ArrayList<>(whole.warnings);
        searched = whole.searched;
        unitValues = whole.unitValues;
    }

    @Override
    public Source where(String column, String text) {
        return new SparkSource(
                this,
                typed.data().where(col(Frame.nameAt(typed.position(column))).equalTo(Double.parseDouble(text))));
    }

    @Override
    public Origin origin() {
        return new Packer.Unnumbered(name, typed.steps());
    }

    @Override
    public List<String> columns() {
        return header;
    }

    @Override
    public List<String> possibleClusters(Specification spec) {
        return List.copyOf(possibleClusters);
    }

    @Override
    public List<Warning> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public Pieces<Rows> rows(Grouping grouping) {
        Dataset<Row> data = typed.data();
        List<Integer> groups = new ArrayList<>();
        if (grouping.block() != null) {
            groups.add(typed.fields().size());
            data = data.withColumn(Frame.nameAt(groups.get(0)), ifWhole(grouping.block(), grouping.wholeBlocks()));
        }
        grouping.nested().forEach(column -> groups.add(typed.position(column)));
        Dataset<Row> grouped = groups.isEmpty() ? data : shuffled(data, groups);
        Packer packer = new Packer(name, typed.fields(), groups, largestGroup);
        Pieces<Rows> rows =
                SparkPieces.cache(Partitions.map(grouped.queryExecution().toRdd(), packer), "cacekit rows");
        if (!searched) {
            // On the cached rows this costs no read of the data.
            try {
                warnings.addAll(farValues.warnings(rows));
            } catch (Exception | Error failure) { // Spark throws checked exceptions without declaring them.
                rows.close();
                throw failure;
            }
            searched = true;
        }
        return rows;
    }

    @Override
    public void allowValuesPerUnit(String option, long units) {
        if (unitValues.addAndGet(units) > MOST_UNIT_VALUES) {
            throw new OptionException(String.format(
                    Locale.ROOT,
                    "%s brings a value per unit to the driver, and on Spark takes at most %,d over all subgroups and"
                            + " outcomes. Filter the data, and analyse each subgroup by itself.",
                    option,
                    MOST_UNIT_VALUES));
        }
    }

    private Frame withJoinedIds(Frame frame, Specification spec) {
        Frame joined = frame;
        for (String id : spec.identifiers()) {
            if (joined.position(id) < 0) {
                joined = joined.withJoined(id, new Shorthand(header, OptionException::new).parts(id));
            }
        }
        return joined;
    }

    /**
     * Brings each group together. Rows in none are spread by their content and origin, which a retry does not change.
     * Sorting by every column fixes the order within a group too, which would otherwise be that of arrival.
     */
    private static Dataset<Row> shuffled(Dataset<Row> data, List<Integer> groups) {
        List<Column> all = Arrays.stream(data.columns()).map(name -> col(name)).toList();
        List<Column> keys = groups.stream().map(all::get).toList();
        Column key = xxhash64(
                Stream.concat(all.stream(), Stream.of(spark_partition_id())).toArray(Column[]::new));
        for (Column group : Lists.reverse(keys)) {
            key = when(group.isNotNull(), xxhash64(group)).otherwise(key);
        }
        Column[] order = Stream.of(List.of(col(KEY)), keys, all)
                .flatMap(List::stream)
                .distinct()
                .toArray(Column[]::new);
        return data.withColumn(KEY, key).repartition(col(KEY)).sortWithinPartitions(order);
    }

    /** Returns the text of a row's block if that must stay whole, and else null. */
    private Column ifWhole(String block, Set<String> wholeBlocks) {
        Broadcast<String[]> sorted = JavaSparkContext.fromSparkContext(
                        typed.data().sparkSession().sparkContext())
                .broadcast(wholeBlocks.stream().sorted().toArray(String[]::new));
        Field field = typed.fields().get(typed.position(block));
        UDF1<@Nullable Object, @Nullable String> whole = value -> {
            String text = value == null ? null : field.text(value);
            return text != null && Arrays.binarySearch(sorted.value(), text) >= 0 ? text : null;
        };
        return udf(whole, DataTypes.StringType).apply(col(Frame.nameAt(typed.position(block))));
    }
}
