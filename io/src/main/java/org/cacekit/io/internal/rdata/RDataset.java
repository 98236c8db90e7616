package org.cacekit.io.internal.rdata;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.cacekit.api.DataException;
import org.cacekit.common.Names;
import org.cacekit.io.internal.Places;
import org.cacekit.io.internal.ReadLimits;
import org.cacekit.io.internal.binary.Damage;
import org.cacekit.io.internal.binary.Reading;
import org.cacekit.io.internal.binary.StoredField;
import org.cacekit.io.internal.binary.StoredTable;
import org.jspecify.annotations.Nullable;

/** Reads a data frame or loose vectors, or else a matrix with column names, which is one long vector. */
public final class RDataset implements StoredTable {

    /** lubridate's lengths of time. Any other S4 class may keep a part of its value in slots. */
    private static final Set<String> S4_CLASSES = Set.of("Period", "Duration");

    private final Reading reading;
    private final RFile file;
    private final RStrings strings;
    private final List<String> names;
    private final int rows;
    private final @Nullable RObject matrix;
    private final long[] offsets;

    /** Opens the input as far as its column names. */
    public RDataset(Reading reading, Set<String> wanted) throws IOException {
        this.reading = reading;
        file = new RFile(reading);
        strings = new RStrings(file, reading);
        Workspace workspace = new Workspace(file, strings, reading);
        List<Workspace.Member> vectors = workspace.looseVectors(wanted);
        if (!vectors.isEmpty()) {
            names = vectors.stream().map(Workspace.Member::name).toList();
            rows = ReadLimits.rows(vectors.get(0).length(), reading.source().name());
            offsets = vectors.stream().mapToLong(Workspace.Member::offset).toArray();
            matrix = null;
            return;
        }
        RObject table = workspace.choose();
        boolean frame = table.type() == RType.LIST;
        RObject header = frame ? file.attribute(table, "names") : Workspace.matrixNames(file, table);
        ReadLimits.columns(header.length(), reading.source().name());
        names = strings.list(header, strings.decoder()::name);
        rows = ReadLimits.rows(countRows(table), reading.source().name());
        Damage.unless(
                table.length() == (frame ? 1L : rows) * names.size(), "a table has the wrong number of column names");
        offsets = frame ? file.elements(table) : new long[0];
        matrix = frame ? null : table;
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public Places fill(List<StoredField> fields) throws IOException {
        long unfolded = 0;
        int wanted = Math.min(rows, reading.mostRows());
        for (StoredField field : fields) {
            RObject vector = matrix == null ? file.object(offsets[field.index()]) : matrix;
            try {
                check(vector, field);
            } catch (DataException unusable) {
                reading.passOver(field, wanted, unusable);
                continue;
            }
            // A compact sequence takes a few bytes for any number of rows, so it counts as unpacked data.
            unfolded += vector.form() instanceof RObject.Stored ? 0 : (long) wanted * Double.BYTES;
            reading.requireUnpacked(unfolded);
            new RColumn(file, strings, vector, matrix == null ? 0 : (long) field.index() * rows, wanted)
                    .fill(field, reading);
        }
        return Places.counting("row");
    }

    /** Row names that are just 1 to n are stored as NA and n, or NA and -n. */
    private long countRows(RObject table) throws IOException {
        if (table.type() != RType.LIST) {
            return (long) file.numbers(file.attribute(table, "dim"), 2)[0];
        }
        if (!table.attributes().containsKey("row.names") && table.length() > 0) {
            return file.object(file.elements(table)[0]).length();
        }
        RObject rowNames = file.attribute(table, "row.names");
        boolean counted = rowNames.holdsNumbers() && rowNames.length() == 2 && Double.isNaN(file.number(rowNames, 0));
        return counted ? (long) Math.abs(file.number(rowNames, 1)) : rowNames.length();
    }

    private void check(RObject vector, StoredField field) throws IOException {
        // R marks the name of an S4 class with its package.
        if (file.attribute(vector, "class").attributes().containsKey("package")
                && !S4_CLASSES.containsAll(strings.names(vector, "class"))) {
            throw unusable(field, "the S4 class " + Names.list(strings.names(vector, "class")));
        }
        if (vector.form() instanceof RObject.Unknown unknown) {
            throw unusable(field, "a vector of the form " + Names.quote(unknown.name()) + ", which only R can unfold,");
        }
        if (!vector.holdsNumbers() && !vector.holdsTexts()) {
            throw unusable(field, vector.type() == RType.LIST ? "a list" : "neither plain numbers nor text");
        }
        if (matrix == null && vector.length() != rows) {
            Damage.unless(vector.attributes().containsKey("dim"), "a column has the wrong number of rows");
            throw unusable(field, "a matrix");
        }
    }

    private DataException unusable(StoredField field, String content) {
        return reading.refuse("has " + content + " in column " + Names.quote(field.name())
                + ". Save it as one number, date or text per row.");
    }
}
