package org.cacekit.io.internal.text;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.internal.Names;
import org.cacekit.io.ReadOptions;
import org.cacekit.io.internal.Cells;
import org.cacekit.io.internal.Contents;
import org.cacekit.io.internal.Flag;
import org.cacekit.io.internal.Format;
import org.cacekit.io.internal.Headers;
import org.cacekit.io.internal.Places;
import org.cacekit.io.internal.Source;
import org.cacekit.io.internal.Typing;

/** Delimited text, which is what a file is taken for if no other format recognises it. */
public final class TextFormat implements Format {
    @Override
    public String description() {
        return "a text file";
    }

    @Override
    public boolean recognises(Source source) {
        return true;
    }

    @Override
    public Set<Flag> flags() {
        return EnumSet.complementOf(EnumSet.of(Flag.SHEET));
    }

    @Override
    public List<String> header(Source source, ReadOptions options) throws IOException {
        try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(source.path())) {
            return Headers.names(reader.iterator().next().getFields());
        }
    }

    @Override
    public Contents read(Source source, Map<String, ColumnUse> columns, ReadOptions options) throws IOException {
        List<String> header = header(source, options);
        List<Cells> cells = new ArrayList<>();
        columns.forEach((name, use) -> cells.add(new Cells(name, use, options)));
        int[] fields = columns.keySet().stream()
                .mapToInt(name -> Names.indexOfColumn(name, header, source.name()))
                .toArray();
        Places.Builder places = new Places.Builder("line");
        try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(source.path())) {
            reader.stream().skip(1).forEach(row -> {
                places.add(row.getStartingLineNumber());
                for (int i = 0; i < fields.length; i++) {
                    cells.get(i).addText(row.getField(fields[i]));
                }
            });
        }
        return Typing.finish(cells, source.name(), places.build(), true);
    }
}
