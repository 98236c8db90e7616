package org.cacekit.io.internal.rdata;

import java.io.IOException;
import java.util.List;
import org.cacekit.api.DataException;
import org.cacekit.common.Names;
import org.cacekit.io.internal.Places;
import org.cacekit.io.internal.ReadLimits;
import org.cacekit.io.internal.binary.Damage;
import org.cacekit.io.internal.binary.Reading;
import org.cacekit.io.internal.binary.StoredField;
import org.cacekit.io.internal.binary.StoredTable;

/** Reads a data frame, which is a list of columns, or a matrix with column names, which is one long vector. */
final class RDataset implements StoredTable {
    private final Reading reading;
    private final RFile file;
    private final RStrings strings;
    private final RObject table;
    private final boolean frame;
    private final List<String> names;
    private final int rows;

    RDataset(Reading reading) throws IOException {
        this.reading = reading;
        file = new RFile(reading);
        strings = new RStrings(file, reading);
        table = new Workspace(file, strings, reading).choose();
        frame = table.type() == RType.LIST;
        RObject header = frame ? file.attribute(table, "names") : Workspace.matrixNames(file, table);
        ReadLimits.columns(header.length(), reading.source().name());
        names = strings.list(header, strings.decoder()::name);
        rows = ReadLimits.rows(countRows(), reading.source().name());
        Damage.unless(
                table.length() == (frame ? 1L : rows) * names.size(), "a table has the wrong number of column names");
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public Places fill(List<StoredField> fields) throws IOException {
        long[] offsets = frame ? file.elements(table) : new long[0];
        long unfolded = 0;
        int wanted = Math.min(rows, reading.mostRows());
        for (StoredField field : fields) {
            RObject vector = frame ? file.object(offsets[field.index()]) : table;
            try {
                check(vector, field);
            } catch (DataException unusable) {
                reading.passOver(field, wanted, unusable);
                continue;
            }
            // A compact sequence takes a few bytes for any number of rows, so it counts as unpacked data.
            unfolded += vector.form() instanceof RObject.Stored ? 0 : (long) wanted * Double.BYTES;
            reading.requireUnpacked(unfolded);
            new RColumn(file, strings, vector, frame ? 0 : (long) field.index() * rows, wanted).fill(field, reading);
        }
        return Places.counting("row");
    }

    /** Row names that are just 1 to n are stored as NA and n, or NA and -n. */
    private long countRows() throws IOException {
        if (!frame) {
            return (long) file.numbers(file.attribute(table, "dim"), 2)[0];
        }
        if (!table.attributes().containsKey("row.names") && table.length() > 0) {
            return file.object(file.elements(table)[0]).length();
        }
        RObject rowNames = file.attribute(table, "row.names");
        boolean counted = rowNames.holdsNumbers() && rowNames.length() == 2 && Double.isNaN(file.number(rowNames, 0));
        return counted ? (long) Math.abs(file.number(rowNames, 1)) : rowNames.length();
    }

    private void check(RObject vector, StoredField field) throws Damage {
        if (vector.form() instanceof RObject.Unknown unknown) {
            throw unusable(field, "a vector of the form " + Names.quote(unknown.name()) + ", which only R can unfold,");
        }
        if (!vector.holdsNumbers() && !vector.holdsTexts()) {
            throw unusable(field, vector.type() == RType.LIST ? "a list" : "neither plain numbers nor text");
        }
        if (frame && vector.length() != rows) {
            Damage.unless(vector.attributes().containsKey("dim"), "a column has the wrong number of rows");
            throw unusable(field, "a matrix");
        }
    }

    private DataException unusable(StoredField field, String content) {
        return reading.refuse("has " + content + " in column " + Names.quote(field.name())
                + ". Save it as one number, date or text per row.");
    }
}
