package org.cacekit.io.internal.spss;

import com.bedatadriven.spss.SpssDataFileReader;
import com.bedatadriven.spss.SpssVariable;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cacekit.common.Names;
import org.cacekit.io.internal.Places;
import org.cacekit.io.internal.ReadLimits;
import org.cacekit.io.internal.binary.Cursor;
import org.cacekit.io.internal.binary.Damage;
import org.cacekit.io.internal.binary.Reading;
import org.cacekit.io.internal.binary.StoredField;
import org.cacekit.io.internal.binary.StoredTable;
import org.cacekit.io.internal.binary.StringDecoder;
import org.cacekit.io.internal.binary.TimeScale;
import org.cacekit.io.internal.spss.SavDictionary.Segment;

/** Reads a system file through spss-reader, which sees only what {@link SavDictionary} and {@link Cases} pass on. */
public final class SpssDataset implements StoredTable {
    private static final LocalDate ORIGIN = LocalDate.of(1582, 10, 14);

    /** The print formats DATE, ADATE, JDATE, EDATE and SDATE. */
    private static final Set<Integer> DATES = Set.of(20, 23, 24, 38, 39);

    /** The print formats DATETIME and YMDHMS. */
    private static final Set<Integer> MOMENTS = Set.of(22, 41);

    private final Reading reading;
    private final Cursor in;
    private final SavDictionary dictionary;
    private final StringDecoder decoder;
    private final List<SavVariable> variables = new ArrayList<>();

    /** Opens the input as far as its column names. */
    public SpssDataset(Reading reading) throws IOException {
        this.reading = reading;
        in = reading.cursor();
        dictionary = new SavDictionary(in);
        SavExtensions extensions = dictionary.extensions();
        decoder = new StringDecoder(reading, extensions.encoding());
        List<Segment> segments = dictionary.segments();
        for (int first = 0; first < segments.size(); ) {
            String shortName = segments.get(first).shortName();
            int count = extensions.segments(shortName);
            Damage.unless(count > 0 && count <= segments.size() - first, "a string has an impossible width");
            Set<String> missing = new HashSet<>(segments.get(first).missingTexts());
            missing.addAll(extensions.missingTexts(shortName));
            variables.add(new SavVariable(decoder.name(extensions.longName(shortName)), first, count, missing));
            first += count;
        }
        ReadLimits.columns(variables.size(), reading.source().name());
    }

    @Override
    public List<String> names() {
        return variables.stream().map(SavVariable::name).toList();
    }

    @Override
    public Places fill(List<StoredField> fields) throws IOException {
        Cases cases = new Cases(dictionary, in, reading);
        SpssDataFileReader reader =
                new SpssDataFileReader(new SequenceInputStream(new ByteArrayInputStream(dictionary.safeCopy()), cases));
        List<SpssVariable> described = reader.getVariables();
        for (StoredField field : fields) {
            int first = variables.get(field.index()).first();
            field.setLabel(decoder.label(dictionary.segments().get(first).label()));
            describe(field, described.get(first));
        }
        long rows = 0;
        while (rows < reading.mostRows() && cases.next()) {
            Damage.unless(reader.readNextCase(), "a row is shorter than its variables");
            ReadLimits.rows(++rows, reading.source().name());
            for (StoredField field : fields) {
                SavVariable variable = variables.get(field.index());
                SpssVariable description = described.get(variable.first());
                if (description.isNumeric()) {
                    double value = reader.getDoubleValue(variable.first());
                    if (!description.isMissing(value)) {
                        field.addNumber(value);
                    } else if (Math.abs(value) < SavExtensions.SYSTEM_MISSING_FROM) {
                        field.addDeclaredMissing(Names.number(value));
                    } else {
                        field.addMissing();
                    }
                } else {
                    String raw = text(reader, variable);
                    if (!raw.isBlank() && variable.missingTexts().contains(raw)) {
                        field.addDeclaredMissing(decoder.name(raw));
                    } else {
                        field.addText(decoder.value(raw));
                    }
                }
            }
        }
        if (!reading.isSample() && dictionary.cases() != -1 && dictionary.cases() != rows) {
            throw new Damage("it announces " + dictionary.cases() + " rows and holds " + rows);
        }
        return Places.counting("row");
    }

    private void describe(StoredField field, SpssVariable variable) {
        if (!variable.isNumeric()) {
            return;
        }
        Map<Double, String> labels = new HashMap<>();
        variable.getValueLabels().forEach((code, raw) -> {
            String label = decoder.label(StringDecoder.unpadded(raw));
            if (variable.isMissing(code)) {
                field.labelMissing(Names.number(code), label);
            } else {
                labels.put(code, label);
            }
        });
        field.setLabels(labels);
        int format = variable.getPrintFormat().getType();
        if (DATES.contains(format)) {
            field.setTimeScale(TimeScale.dates(ORIGIN, TimeScale.DAY));
        } else if (MOMENTS.contains(format)) {
            field.setTimeScale(TimeScale.moments(ORIGIN, 1));
        }
    }

    private String text(SpssDataFileReader reader, SavVariable variable) {
        StringBuilder raw = new StringBuilder();
        for (int i = variable.first(); i < variable.first() + variable.segments(); i++) {
            raw.append(reader.getStringValue(i), 0, dictionary.segments().get(i).width());
        }
        return StringDecoder.unpadded(raw.toString());
    }

    /** A variable as the user sees it, which takes one or more of the library's. */
    private record SavVariable(String name, int first, int segments, Set<String> missingTexts) {}
}
