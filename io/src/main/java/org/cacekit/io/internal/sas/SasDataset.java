package org.cacekit.io.internal.sas;

import com.epam.parso.Column;
import com.epam.parso.ColumnFormat;
import com.epam.parso.SasFileProperties;
import com.epam.parso.SasFileReader;
import com.epam.parso.date.OutputDateType;
import com.epam.parso.date.SasTemporalFormatter;
import com.epam.parso.impl.SasFileReaderImpl;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.util.List;
import org.cacekit.api.DataException;
import org.cacekit.common.Names;
import org.cacekit.common.Workers;
import org.cacekit.io.internal.Places;
import org.cacekit.io.internal.ReadLimits;
import org.cacekit.io.internal.binary.Damage;
import org.cacekit.io.internal.binary.Reading;
import org.cacekit.io.internal.binary.RefusedFormats;
import org.cacekit.io.internal.binary.StoredField;
import org.cacekit.io.internal.binary.StoredTable;
import org.cacekit.io.internal.binary.StringDecoder;
import org.cacekit.io.internal.binary.TimeScale;
import org.jspecify.annotations.Nullable;

/** Reads a SAS data set through Parso, once {@link SasPages} has found it whole. */
public final class SasDataset implements StoredTable {
    private static final LocalDate ORIGIN = LocalDate.of(1960, 1, 1);
    private static final int EXPONENT_BITS = 11;
    private static final String RUN_LENGTH = "SASYZCRL";

    private final Reading reading;
    private final SasPages pages;
    private final SasFileReader reader;
    private final SasFileProperties properties;
    private final StringDecoder decoder;

    /** Opens the input as far as its column names. */
    public SasDataset(Reading reading) throws IOException {
        this.reading = reading;
        pages = new SasPages(reading.cursor());
        InputStream in = new PatchedStream(reading.cursor(), pages.patches());
        reader = new SasFileReaderImpl(in, "ISO-8859-1", OutputDateType.SAS_VALUE);
        properties = reader.getSasFileProperties();
        String encoding = properties.getEncoding();
        // Parso gives this name to what SAS calls MS-932.
        decoder = new StringDecoder(reading, "x-windows-iso2022jp".equals(encoding) ? "windows-932" : encoding);
        checkColumns();
    }

    @Override
    public List<String> names() {
        return reader.getColumns().stream()
                .map(column -> decoder.name(StringDecoder.unpadded(column.getName())))
                .toList();
    }

    @Override
    public Places fill(List<StoredField> fields) throws IOException {
        checkRows();
        List<Column> columns = fields.stream()
                .map(field -> reader.getColumns().get(field.index()))
                .toList();
        for (int i = 0; i < fields.size(); i++) {
            fields.get(i)
                    .setLabel(
                            decoder.label(StringDecoder.unpadded(columns.get(i).getLabel())));
            fields.get(i).setTimeScale(timeScale(columns.get(i)));
            if (isShort(columns.get(i))) {
                fields.get(i)
                        .setExactUpTo(Math.scalb(1.0, Byte.SIZE * columns.get(i).getLength() - EXPONENT_BITS));
            }
        }
        // Parso rounds a plain number that is close to a whole one, but hands over a date exactly as it is stored.
        columns.forEach(column -> column.setFormat(new ColumnFormat("DATETIME")));
        List<String> names = columns.stream().map(Column::getName).distinct().toList();
        int[] positions = columns.stream()
                .mapToInt(column -> names.indexOf(column.getName()))
                .toArray();
        Places.Builder places = new Places.Builder("observation");
        long present = 0;
        for (long number = 1; number <= properties.getRowCount(); number++) {
            Workers.stopIfInterrupted();
            if (present == reading.mostRows()) {
                return places.build();
            }
            Object[] row = pages.isDeletedPart(number) ? null : reader.readNext(names);
            if (row != null) {
                present++;
                places.add(number);
                for (int i = 0; i < positions.length; i++) {
                    add(fields.get(i), columns.get(i), row[positions[i]]);
                }
            }
        }
        long announced = properties.getRowCount() - pages.deletedRows();
        if (present != announced && pages.hasMarkedRows()) {
            throw editedInPlace();
        }
        Damage.unless(present == announced, "it announces " + announced + " observations and holds " + present);
        return places.build();
    }

    /** The missing values ., ._ and .A to .Z are all NaN. */
    private void add(StoredField field, Column column, @Nullable Object value) throws Damage {
        if (value instanceof Double missing && missing.isNaN()) {
            addMissing(field, missing);
        } else if (value instanceof Double number) {
            addNumber(field, column, number);
        } else {
            Damage.unless(column.getType() == String.class, "a number cannot be read");
            field.addText(value == null ? "" : decoder.value((String) value));
        }
    }

    /** The letter is the complement of the third byte: in ASCII, or else counted from 2 for A. */
    private static void addMissing(StoredField field, double missing) {
        int letter = (int) (~Double.doubleToRawLongBits(missing) >>> 40) & 0x3f;
        int place = (Double.doubleToRawLongBits(missing) & 1L << 46) == 0 ? letter : letter - 1;
        if (place >= 1 && place <= 26) {
            field.addDeclaredMissing("." + (char) ('a' + place - 1));
        } else {
            field.addMissing();
        }
    }

    /** SAS cuts a short number off, and does not round it as a float is rounded. */
    private void addNumber(StoredField field, Column column, double value) {
        if (isShort(column) && Math.scalb(value, Byte.SIZE) % 1 != 0 && !reading.hasWarned("short-numbers")) {
            reading.warn(
                    "short-numbers",
                    "stores the fractions of column " + Names.quote(field.name()) + " in " + column.getLength()
                            + " bytes, so they lie a little nearer zero than they were typed. Leave a margin when you compare them, as in x > 0.699.");
        }
        field.addNumber(value);
    }

    private static boolean isShort(Column column) {
        return column.getType() != String.class && column.getLength() < Double.BYTES;
    }

    private void checkColumns() throws Damage {
        List<Column> columns = reader.getColumns();
        ReadLimits.columns(columns.size(), reading.source().name());
        Damage.unless(
                !columns.isEmpty() && columns.size() == properties.getColumnsCount(),
                "its list of variables is incomplete");
        long bytes = 0;
        for (Column column : columns) {
            int length = column.getLength();
            Damage.unless(
                    column.getType() == String.class ? length > 0 : length >= 3 && length <= 8,
                    "a variable has an impossible length");
            bytes += length;
        }
        Damage.unless(
                bytes <= properties.getRowLength() && properties.getRowLength() <= pages.pageBytes(),
                "its variables do not fit its observations");
    }

    private void checkRows() throws IOException {
        if (pages.hasMovedRows()) {
            throw editedInPlace();
        }
        long rows = properties.getRowCount();
        Damage.unless(
                rows >= 0
                        && rows <= reading.source().size()
                        && pages.hold(rows, properties.getMixPageRowCount(), properties.isCompressed()),
                "its pages do not hold the observations that it announces");
        ReadLimits.rows(rows, reading.source().name());
        if (pages.hasUnalignedRows()) {
            throw RefusedFormats.refusal(
                    reading.source(),
                    "a SAS file with unaligned observations",
                    "Save it again from SAS, or convert it with R's haven::read_sas.");
        }
        if (RUN_LENGTH.equals(properties.getCompressionMethod()) && !pages.hasReadableRuns()) {
            throw RefusedFormats.refusal(
                    reading.source(),
                    "a SAS file with a rare form of compression",
                    "Save it with COMPRESS=NO or COMPRESS=BINARY.");
        }
    }

    private DataException editedInPlace() {
        return RefusedFormats.refusal(
                reading.source(),
                "a SAS file with deleted or moved observations",
                "Copy it to a new data set with a DATA step.");
    }

    private static @Nullable TimeScale timeScale(Column column) {
        String format = column.getFormat().getName();
        // TOD shows only the time of day, though Parso counts it among the formats of date-times.
        if (SasTemporalFormatter.isDateTimeFormat(format) && !format.equals("TOD")) {
            return TimeScale.moments(ORIGIN, 1);
        }
        return SasTemporalFormatter.isDateFormat(format) ? TimeScale.dates(ORIGIN, 1) : null;
    }
}
