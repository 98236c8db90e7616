package org.cacekit.spark.internal.read;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.Type;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.datasources.HadoopFsRelation;
import org.apache.spark.sql.execution.datasources.LogicalRelation;
import org.apache.spark.sql.execution.datasources.parquet.ParquetFileFormat;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.util.SerializableConfiguration;
import org.cacekit.api.DataException;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.common.Names;
import scala.jdk.javaapi.CollectionConverters;

/** Refuses the folders behind a Dataset where Spark's way of reading them as one table changes a column in use. */
public final class Folders {
    /** The setting that lets Spark guess the type of a column from folders such as {@code site=1.10}. */
    public static final String GUESS_TYPES = "spark.sql.sources.partitionColumnTypeInference.enabled";

    private Folders() {}

    static void check(Dataset<Row> data, Map<String, ColumnUse> uses) {
        Set<String> used = uses.keySet().stream().map(Names::fold).collect(Collectors.toSet());
        Set<String> groups = uses.keySet().stream()
                .filter(name -> uses.get(name) == ColumnUse.IDENTIFIER || uses.get(name) == ColumnUse.CATEGORY)
                .map(Names::fold)
                .collect(Collectors.toSet());
        for (LogicalPlan leaf :
                CollectionConverters.asJava(data.queryExecution().analyzed().collectLeaves())) {
            if (leaf instanceof LogicalRelation table && table.relation() instanceof HadoopFsRelation stored) {
                List<String> files = Stream.of(stored.inputFiles()).sorted().toList();
                for (StructField folder : stored.partitionSchema().fields()) {
                    if (folder.dataType() instanceof NumericType && groups.contains(Names.fold(folder.name()))) {
                        requireDistinctNumbers(folder.name(), folder.dataType(), files);
                    }
                }
                if (files.size() > 1 && stored.fileFormat() instanceof ParquetFileFormat && !mergesSchemas(stored)) {
                    requireSameColumns(stored, files, used);
                }
            }
        }
    }

    /** Returns the columns of one Parquet file. */
    public static List<Type> columns(String file, Configuration settings) throws IOException {
        try (ParquetFileReader reader =
                ParquetFileReader.open(HadoopInputFile.fromPath(new Path(URI.create(file)), settings))) {
            return reader.getFileMetaData().getSchema().getFields();
        }
    }

    private static void requireDistinctNumbers(String column, DataType type, List<String> files) {
        Map<Object, String> spellings = new HashMap<>();
        for (String file : files) {
            for (String folder : URI.create(file).getPath().split("/", -1)) {
                String value = folder.substring(folder.indexOf('=') + 1);
                if (folder.equalsIgnoreCase(column + "=" + value)) {
                    String other = spellings.computeIfAbsent(number(value, type), key -> value);
                    if (!other.equals(value)) {
                        throw new DataException("Spark has read the folders " + Names.quote(column + "=" + other)
                                + " and " + Names.quote(folder) + " as one number. Set " + GUESS_TYPES
                                + " to false, and read the data again.");
                    }
                }
            }
        }
    }

    /** Returns what Spark makes of a folder's value. To Java, and so to Spark, even 12d and 12f are doubles. */
    private static Object number(String value, DataType type) {
        Double nearest = Doubles.tryParse(value);
        return nearest == null
                ? value
                : type instanceof DoubleType || type instanceof FloatType
                        ? nearest
                        : new BigDecimal(value).stripTrailingZeros();
    }

    private static boolean mergesSchemas(HadoopFsRelation stored) {
        return Boolean.parseBoolean(stored.options()
                .get("mergeSchema")
                .getOrElse(() -> stored.sparkSession().conf().get("spark.sql.parquet.mergeSchema")));
    }

    /** Spark takes the columns from one file, and fills them with nulls wherever another lacks them. */
    private static void requireSameColumns(HadoopFsRelation stored, List<String> files, Set<String> used) {
        JavaSparkContext spark =
                JavaSparkContext.fromSparkContext(stored.sparkSession().sparkContext());
        SerializableConfiguration settings = new SerializableConfiguration(
                stored.sparkSession().sessionState().newHadoopConfWithOptions(stored.options()));
        List<List<String>> held = spark.parallelize(files)
                .map(file -> columns(file, settings.value()).stream()
                        .map(Type::getName)
                        .filter(name -> used.contains(Names.fold(name)))
                        .toList())
                .collect();
        Map<String, String> all = new TreeMap<>();
        held.forEach(names -> names.forEach(name -> all.putIfAbsent(Names.fold(name), name)));
        for (int f = 0; f < files.size(); f++) {
            Map<String, String> lacking = new TreeMap<>(all);
            held.get(f).forEach(name -> lacking.remove(Names.fold(name)));
            if (!lacking.isEmpty()) {
                throw new DataException(Names.printable(files.get(f)) + " lacks " + Names.list(lacking.values())
                        + ", which other Parquet files of the data have. Give every file these columns, or set"
                        + " spark.sql.parquet.mergeSchema to true if its people's values are missing.");
            }
        }
    }
}
