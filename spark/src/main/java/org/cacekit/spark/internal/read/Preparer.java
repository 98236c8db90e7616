package org.cacekit.spark.internal.read;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.api.data.TextColumn;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.io.Preparation;
import org.cacekit.io.support.parts.PartPreparation;
import org.cacekit.io.support.parts.PartPreparation.Tally;
import org.cacekit.spark.internal.fold.Partitions;
import org.jspecify.annotations.Nullable;

/** Applies filters and definitions to a partition's rows, one small table at a time, as they are applied locally. */
record Preparer(String source, List<Field> fields) implements Serializable {
    private static final int BATCH_VALUES = 200_000;

    /** Returns some columns of the prepared data. One pass counts whom the filters leave out. */
    static Frame prepare(
            TypedData read, String source, Preparation preparation, Specification spec, List<String> names) {
        PartPreparation inParts = new PartPreparation(preparation);
        Frame input = read.frameFor(inParts);
        // A table with no rows shows the types, and any fault that is not a row's.
        Table.Builder empty = Table.builder().origin(new Packer.Unnumbered(source));
        for (Field field : input.fields()) {
            empty.add(
                    field.isText()
                            ? TextColumn.wrap(
                                    field.name(), new int[0], read.levels().getOrDefault(field.name(), List.of()))
                            : field.numbers(new double[0]));
        }
        Tally tally = new Tally();
        Table shape = inParts.apply(empty.build(), tally);
        List<Field> fields = new ArrayList<>();
        StructType schema = new StructType();
        for (String name : names) {
            Field field = preparation.defined().contains(shape.column(name).name())
                    ? Field.of(shape.column(name), spec)
                    : input.fields().get(input.position(name));
            schema = schema.add(
                    Frame.nameAt(fields.size()), field.isText() ? DataTypes.StringType : DataTypes.DoubleType);
            fields.add(field);
        }
        Preparer preparer = new Preparer(source, input.fields());
        RDD<InternalRow> raw = input.data().queryExecution().toRdd();
        tally.merge(Partitions.fold(raw, preparer::tables, new Counts(inParts)));
        JavaRDD<Row> rows = raw.toJavaRDD()
                .mapPartitions(part -> Iterators.concat(Iterators.transform(
                        preparer.tables(part), table -> rows(inParts.apply(table, new Tally()), names))));
        List<Warning> warnings = new ArrayList<>(input.warnings());
        warnings.addAll(tally.warnings());
        return new Frame(input.data().sparkSession().createDataFrame(rows, schema), fields, warnings, tally.steps());
    }

    private Iterator<Table> tables(Iterator<InternalRow> rows) {
        Piece piece = new Piece(fields, new Packer.Unnumbered(source));
        return new AbstractIterator<Table>() {
            @Override
            protected @Nullable Table computeNext() {
                while (rows.hasNext() && piece.size() <= BATCH_VALUES / fields.size()) {
                    piece.add(rows.next());
                }
                return piece.size() == 0 ? endOfData() : piece.take();
            }
        };
    }

    private static Iterator<Row> rows(Table table, List<String> names) {
        List<Column> columns = names.stream().map(table::column).toList();
        return IntStream.range(0, table.rows())
                .mapToObj(row -> {
                    @Nullable Object[] cells = new Object[columns.size()];
                    for (int c = 0; c < cells.length; c++) {
                        Column column = columns.get(c);
                        if (!column.isMissing(row)) {
                            cells[c] = column instanceof NumberColumn numbers ? numbers.get(row) : column.text(row);
                        }
                    }
                    return RowFactory.create(cells);
                })
                .iterator();
    }

    /** Sums the counts of the steps, and their warnings, over the small tables. */
    private record Counts(PartPreparation preparation) implements Fold<Table, Tally> {

        @Override
        public Tally empty() {
            return new Tally();
        }

        @Override
        public void add(Tally tally, Table table) {
            preparation.apply(table, tally);
        }

        @Override
        public void merge(Tally tally, Tally later) {
            tally.merge(later);
        }
    }
}
