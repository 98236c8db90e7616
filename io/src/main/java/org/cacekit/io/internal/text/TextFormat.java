package org.cacekit.io.internal.text;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Warning;
import org.cacekit.common.ClusterCandidates;
import org.cacekit.common.Workers;
import org.cacekit.io.internal.Cells;
import org.cacekit.io.internal.ClusterSearch;
import org.cacekit.io.internal.Contents;
import org.cacekit.io.internal.Encodings;
import org.cacekit.io.internal.FileFormat;
import org.cacekit.io.internal.Flag;
import org.cacekit.io.internal.Headers;
import org.cacekit.io.internal.InputFile;
import org.cacekit.io.internal.Overrides;
import org.cacekit.io.internal.Spelling;
import org.cacekit.io.internal.Typing;

/** Delimited text, which is what a file is taken for if it is of no other format. */
public final class TextFormat implements FileFormat {
    /** Small enough to stay in a processor's cache between the read and the parse. */
    private static final int CHUNK_BYTES = 1 << 18;

    private final int chunkBytes;

    /** Creates the format. */
    public TextFormat() {
        this(CHUNK_BYTES);
    }

    TextFormat(int chunkBytes) {
        this.chunkBytes = chunkBytes;
    }

    @Override
    public String description() {
        return "a text file";
    }

    @Override
    public Set<Flag> flags() {
        return EnumSet.complementOf(EnumSet.of(Flag.SHEET, Flag.OBJECT));
    }

    @Override
    public List<String> header(InputFile source, Set<String> expected, Overrides options) throws IOException {
        Text text = Text.of(source, options);
        try (FileChannel file = FileChannel.open(text.path())) {
            return LayoutFinder.find(text, file, options, expected).names();
        }
    }

    @Override
    public Contents read(InputFile source, Map<String, ColumnUse> columns, Overrides options) throws IOException {
        Text text = Text.of(source, options);
        try (FileChannel file = FileChannel.open(text.path());
                Workers workers = new Workers((int) Math.min(options.threads(), 1 + text.end() / chunkBytes))) {
            Layout layout = LayoutFinder.find(text, file, options, columns.keySet());
            int[] fields = fields(text, layout, columns.keySet());
            Splitter.Split split = Regions.split(text, file, layout, chunkBytes, workers);
            if (split.rows() == 0) {
                throw text.refuse(
                        layout.headerLine(), "no rows follow the header. Check the step that wrote the file.");
            }
            List<Cells> cells = allocate(
                    columns, i -> Spelling.of(options, fields[i], layout.names(), text.name()), split, workers);
            List<Warning> warnings = new ArrayList<>(layout.warnings());
            warnings.addAll(new Body(text, file, layout, split).fill(cells, fields, workers));
            return Typing.finish(cells, text.name(), split.places(), layout.delimiter() == ',')
                    .withWarnings(warnings);
        }
    }

    @Override
    public Map<String, List<String>> sample(InputFile source, List<String> read, List<String> wanted, Overrides options)
            throws IOException {
        Text text = Text.of(source, options);
        try (FileChannel file = FileChannel.open(text.path())) {
            Layout layout = LayoutFinder.find(text, file, options, read);
            Map<String, Integer> fields = ClusterSearch.toSample(layout.names(), read, wanted, text.name());
            List<List<String>> rows = fields.isEmpty() ? List.of() : TextSample.rows(text, file, layout);
            Map<String, List<String>> sample = new LinkedHashMap<>();
            fields.forEach((name, at) -> sample.put(
                    name, ClusterCandidates.sample(row -> rows.get(row).get(at), rows.size())));
            return sample;
        }
    }

    /** Fresh memory costs as much to touch as to fill, so the threads share this too. */
    private static List<Cells> allocate(
            Map<String, ColumnUse> columns, IntFunction<Spelling> spelling, Splitter.Split split, Workers workers) {
        List<Map.Entry<String, ColumnUse>> wanted = new ArrayList<>(columns.entrySet());
        List<Cells> cells = new ArrayList<>();
        workers.run(
                wanted.size(),
                i -> new Cells(wanted.get(i).getKey(), wanted.get(i).getValue(), spelling.apply(i), split.rows()),
                cells::add);
        return cells;
    }

    private static int[] fields(Text text, Layout layout, Collection<String> wanted) {
        String foreign = layout.foreignName();
        if (foreign != null && !wanted.stream().allMatch(StandardCharsets.US_ASCII.newEncoder()::canEncode)) {
            throw text.refuse(
                    layout.headerLine(),
                    "a column's name is neither UTF-8 nor Windows-1252. "
                            + Encodings.ask(foreign.getBytes(StandardCharsets.ISO_8859_1)));
        }
        int[] fields = new int[wanted.size()];
        int count = 0;
        try {
            for (String name : wanted) {
                fields[count++] = Table.indexOfColumn(name, layout.names(), text.name());
            }
        } catch (OptionException e) {
            if (Headers.matches(layout.names(), wanted) > 0) {
                throw e;
            }
            throw new OptionException(
                    e.getMessage() + " The names are taken from line " + layout.headerLine() + ", split at "
                            + layout.delimiterName()
                            + "; if that is wrong, set --header-line, --delimiter or --encoding.",
                    e);
        }
        return fields;
    }
}
