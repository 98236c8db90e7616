package org.cacekit.io.internal.stata;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.cacekit.io.internal.Places;
import org.cacekit.io.internal.binary.Cursor;
import org.cacekit.io.internal.binary.Reading;
import org.cacekit.io.internal.binary.StoredField;
import org.cacekit.io.internal.binary.StoredTable;
import org.cacekit.io.internal.binary.StringDecoder;
import org.cacekit.io.internal.stata.DtaVariable.Kind;

/** Reads the observations of a .dta file, stepping over the variables that are not in use. */
final class StataDataset implements StoredTable {
    private static final Places PLACES = Places.counting("observation");

    /** From here up, floats and doubles are the missing values . and .a to .z. */
    private static final float MISSING_FLOAT = 0x1p127f;

    private static final double MISSING_DOUBLE = 0x1p1023;

    private final Reading reading;
    private final Cursor in;
    private final Dictionary dictionary;
    private final StringDecoder decoder;

    StataDataset(Reading reading) throws IOException {
        this.reading = reading;
        in = reading.cursor();
        dictionary = Dictionary.read(in, reading.source());
        decoder = new StringDecoder(reading, null);
    }

    @Override
    public List<String> names() {
        return dictionary.variables().stream()
                .map(variable -> decoder.name(variable.name()))
                .toList();
    }

    @Override
    public Places fill(List<StoredField> fields) throws IOException {
        List<StoredField> inFileOrder = fields.stream()
                .sorted(Comparator.comparingInt(StoredField::index))
                .toList();
        LongStrings longStrings = readEnd(fields);
        for (int row = 0; row < Math.min(dictionary.observations(), reading.mostRows()) && !fields.isEmpty(); row++) {
            long start = dictionary.dataStart() + (long) row * dictionary.width();
            for (StoredField field : inFileOrder) {
                in.seek(start + variable(field).offset());
                readCell(field, row, longStrings);
            }
        }
        return PLACES;
    }

    /** Reads what follows the observations. Doing so first refuses a truncated file at once. */
    private LongStrings readEnd(List<StoredField> fields) throws IOException {
        Cursor end = reading.cursor();
        end.order(in.order());
        end.seek(dictionary.dataEnd());
        DtaSections sections = new DtaSections(end, dictionary.release());
        sections.expect("</data>");
        LongStrings longStrings = new LongStrings(
                sections,
                reading,
                fields.stream().anyMatch(field -> variable(field).storage().kind() == Kind.LONG_STRING));
        Set<String> wanted =
                fields.stream().map(field -> variable(field).labelSet()).collect(Collectors.toSet());
        Map<String, Map<Double, String>> labels = ValueLabels.read(sections, wanted, decoder, reading);
        for (StoredField field : fields) {
            field.setLabel(decoder.label(variable(field).label()));
            field.setLabels(labels.getOrDefault(variable(field).labelSet(), Map.of()));
            field.setTimeScale(variable(field).timeScale());
        }
        return longStrings;
    }

    private void readCell(StoredField field, int row, LongStrings longStrings) throws IOException {
        DtaVariable.Storage storage = variable(field).storage();
        switch (storage.kind()) {
            case BYTE -> field.addNumber(integer(in.int8(), Byte.MAX_VALUE));
            case INT -> field.addNumber(integer(in.int16(), Short.MAX_VALUE));
            case LONG -> field.addNumber(integer(in.int32(), Integer.MAX_VALUE));
            case FLOAT -> field.addNumber(below(Float.intBitsToFloat(in.int32()), MISSING_FLOAT));
            case DOUBLE -> field.addNumber(below(in.float64(), MISSING_DOUBLE));
            case STRING -> field.addText(decoder.value(StringDecoder.untilZero(in.raw(storage.bytes()))));
            case LONG_STRING -> {
                String raw = longStrings.follow(in);
                if (raw == null) {
                    throw reading.refuse(PLACES.of(row), field, "the value is binary data. Use another column.");
                }
                field.addText(decoder.value(raw));
            }
        }
    }

    private double integer(int value, int largestOfType) {
        return value <= largestOfType - dictionary.release().missingCodes() ? value : Double.NaN;
    }

    private static double below(double value, double firstMissing) {
        return value < firstMissing ? value : Double.NaN;
    }

    private DtaVariable variable(StoredField field) {
        return dictionary.variables().get(field.index());
    }
}
