package org.cacekit.io.internal.binary;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.cacekit.api.data.AsWritten;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Origin;
import org.cacekit.api.data.Table;
import org.cacekit.api.data.TextColumn;
import org.cacekit.api.result.Warning;
import org.cacekit.common.ClusterCandidates;
import org.cacekit.io.internal.Cells;
import org.cacekit.io.internal.ClusterSearch;
import org.cacekit.io.internal.Contents;
import org.cacekit.io.internal.DataSource;
import org.cacekit.io.internal.Flag;
import org.cacekit.io.internal.MissingCodes;
import org.cacekit.io.internal.Overrides;
import org.cacekit.io.internal.Places;

/** A table in memory, which is read as a file would be that stores its numbers as numbers and its text as factors. */
public record MemorySource(Table table) implements DataSource {
    @Override
    public String name() {
        return table.origin().name();
    }

    @Override
    public List<String> header(Set<String> expected, Overrides options) {
        return table.names();
    }

    @Override
    public Contents read(Map<String, ColumnUse> columns, Overrides options) {
        Flag.refuseOthers(Set.of(Flag.DECIMAL, Flag.THOUSANDS), options, name(), "a table in memory");
        Map<String, Column> read = new LinkedHashMap<>();
        List<Warning> warnings = new ArrayList<>(table.warnings());
        List<StoredField> fields = new ArrayList<>();
        columns.forEach((name, use) -> {
            int at = Table.indexOfColumn(name, table.names(), name());
            Column column = table.columns().get(at).withName(name);
            read.put(name, column);
            StoredField field = new StoredField(at, name, use, table.names(), options, name());
            if (column instanceof NumberColumn numbers && needsNoTyping(numbers, use, field)) {
                warnings.addAll(Cells.keepsSpelling(use) ? List.of() : MissingCodes.warnings(numbers));
            } else {
                fill(field, column);
                fields.add(field);
            }
        });
        Contents typed = StoredField.finish(fields, name(), Places.counting("row"));
        typed.columns().forEach(column -> read.put(column.name(), column));
        return typed.withColumns(List.copyOf(read.values())).withWarnings(warnings);
    }

    @Override
    public Map<String, List<String>> sample(List<String> read, List<String> wanted, Overrides options) {
        Map<String, List<String>> sample = new LinkedHashMap<>();
        ClusterSearch.toSample(table.names(), read, wanted, name())
                .forEach((name, at) -> sample.put(
                        name, ClusterCandidates.sample(table.columns().get(at)::text, table.rows())));
        return sample;
    }

    @Override
    public Optional<String> sha256() {
        return table.origin().sha256();
    }

    @Override
    public Origin origin(Contents contents, boolean withChecksum) {
        return table.origin();
    }

    /** Tells whether typing would give the same column again, so that it need not be copied. */
    private static boolean needsNoTyping(NumberColumn numbers, ColumnUse use, StoredField field) {
        return numbers.unit() == NumberColumn.Unit.NONE
                && field.spelling().declaredMissing().isEmpty()
                && !(numbers.isSinglePrecision() && Cells.keepsSpelling(use))
                && (!numbers.hasMissingOrBeyond(Double.MAX_VALUE)
                        || IntStream.range(0, numbers.size()).noneMatch(row -> Double.isInfinite(numbers.get(row))));
    }

    private static void fill(StoredField field, Column column) {
        column.label().ifPresent(field::setLabel);
        AsWritten written = column.asWritten().orElse(null);
        if (written != null) {
            written.missingCodes().forEach(field::labelMissing);
        }
        if (column instanceof NumberColumn numbers) {
            describe(field, numbers);
        } else {
            field.declareCategories(((TextColumn) column).order());
        }
        for (int row = 0; row < column.size(); row++) {
            if (column.isMissing(row) && written != null && !written.cells().isMissing(row)) {
                field.addDeclaredMissing(written.cells().text(row));
            } else if (!(column instanceof NumberColumn numbers)) {
                field.addText(column.text(row));
            } else if (numbers.isSinglePrecision() && numbers.get(row) == (float) numbers.get(row)) {
                field.addFloat((float) numbers.get(row));
            } else {
                field.addNumber(numbers.get(row));
            }
        }
    }

    private static void describe(StoredField field, NumberColumn numbers) {
        numbers.zone().ifPresent(field::setZone);
        switch (numbers.unit()) {
            case NONE -> field.setLabels(numbers.labels());
            case DAYS -> field.setTimeScale(TimeScale.dates(LocalDate.EPOCH, 1));
            case SECONDS -> field.setTimeScale(TimeScale.moments(LocalDate.EPOCH, 1));
        }
    }
}
