package org.cacekit.io.internal.stata;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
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
public final class StataDataset implements StoredTable {
    private static final Places PLACES = Places.counting("observation");

    /** From here up, floats and doubles are the missing values . and .a to .z. */
    private static final float MISSING_FLOAT = 0x1p127f;

    private static final double MISSING_DOUBLE = 0x1p1023;

    /** Each of those is larger than the one before by one part in so many. */
    private static final double STEPS = 0x1p12;

    private final Reading reading;
    private final Cursor in;
    private final Dictionary dictionary;
    private final StringDecoder decoder;

    /** Opens the input as far as its column names. */
    public StataDataset(Reading reading) throws IOException {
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
        Map<String, Map<Integer, String>> labels = ValueLabels.read(sections, wanted, decoder, reading);
        for (StoredField field : fields) {
            field.setLabel(decoder.label(variable(field).label()));
            setLabels(field, labels.getOrDefault(variable(field).labelSet(), Map.of()));
            field.setTimeScale(variable(field).timeScale());
        }
        return longStrings;
    }

    private void readCell(StoredField field, int row, LongStrings longStrings) throws IOException {
        DtaVariable.Storage storage = variable(field).storage();
        switch (storage.kind()) {
            case BYTE -> addInteger(field, in.int8(), Byte.MAX_VALUE);
            case INT -> addInteger(field, in.int16(), Short.MAX_VALUE);
            case LONG -> addInteger(field, in.int32(), Integer.MAX_VALUE);
            case FLOAT -> {
                float value = Float.intBitsToFloat(in.int32());
                if (value < MISSING_FLOAT) {
                    field.addFloat(value);
                } else {
                    addMissing(field, (value / MISSING_FLOAT - 1) * STEPS);
                }
            }
            case DOUBLE -> {
                double value = in.float64();
                if (value < MISSING_DOUBLE) {
                    field.addNumber(value);
                } else {
                    addMissing(field, (value / MISSING_DOUBLE - 1) * STEPS);
                }
            }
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

    private void addInteger(StoredField field, int value, int largestOfType) {
        long reason = dictionary.release().missingReason(value, largestOfType);
        if (reason < 0) {
            field.addNumber(value);
        } else {
            addMissing(field, (double) reason);
        }
    }

    /** The reason is 0 for the plain missing value, and 1 to 26 for .a to .z. */
    private static void addMissing(StoredField field, double reason) {
        if (reason >= 1 && reason <= 26) {
            field.addDeclaredMissing(code((int) reason));
        } else {
            field.addMissing();
        }
    }

    private static String code(long reason) {
        return "." + (char) ('a' + reason - 1);
    }

    private void setLabels(StoredField field, Map<Integer, String> set) {
        Map<Double, String> labels = new HashMap<>();
        set.forEach((value, label) -> {
            long reason = dictionary.release().missingReason(value, Integer.MAX_VALUE);
            if (reason < 0) {
                labels.put((double) value, label);
            } else if (reason > 0) {
                field.labelMissing(code(reason), label);
            }
        });
        field.setLabels(labels);
    }

    private DtaVariable variable(StoredField field) {
        return dictionary.variables().get(field.index());
    }
}
