package org.cacekit.io.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cacekit.io.internal.text.Texts.DEFAULTS;
import static org.cacekit.io.internal.text.Texts.outcome;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.cacekit.api.CacekitException;
import org.cacekit.api.DataException;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.io.ReadOptions;
import org.cacekit.io.Tables;
import org.cacekit.io.internal.Cells;
import org.cacekit.io.internal.Places;
import org.cacekit.io.internal.Spelling;
import org.cacekit.io.internal.Typing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Seeded random files. {@code -Dfuzz.iterations=N} runs more of them. */
class TextFuzzTest {
    private static final int ITERATIONS = Integer.getInteger("fuzz.iterations", 600);
    private static final String[] ODD = {
        "",
        "NA",
        ".",
        " 7 ",
        "-0",
        "007",
        "1.",
        ".5",
        "+2",
        "1e",
        "1e5",
        "-1.5E-3",
        "1e999",
        "-",
        "1.234",
        "1,234",
        "2,5",
        "0.25",
        "1,234.5",
        "1 000",
        "-99",
        "-99.0",
        "9.999",
        "12345678901234567890",
        "Inf",
        "yes",
        "é",
        "a \"b\"",
        "a\nb"
    };
    private static final String[] WORDS = {"north", "North", "south", "a,b;c", "two\r\nlines", "\"", "NA", "Köln"};
    private static final byte[] SPICE = ",;\t|\"\"\r\n\n .-e019\0\032\377\303#".getBytes(StandardCharsets.ISO_8859_1);
    private static final ColumnUse[] USES = {
        ColumnUse.NUMBER, ColumnUse.NUMBER_OR_TEXT, ColumnUse.CATEGORY, ColumnUse.IDENTIFIER
    };
    private static final String[] CHARSETS = {"UTF-8", "UTF-8", "UTF-8", "windows-1252", "UTF-16", "UTF-16LE"};

    @TempDir
    Path folder;

    /** The reference has no shortcuts: FastCSV splits the whole file, and every cell goes to the typing rules as text. */
    @Test
    void agreesWithFastCsvAtAnyChunkSizeAndThreadCount() throws IOException {
        int tables = 0;
        for (int seed = 0; seed < ITERATIONS; seed++) {
            Random random = new Random(scramble(seed));
            char delimiter = ",;\t|".charAt(random.nextInt(4));
            String text = file(random, delimiter);
            String columns = columns(random);
            ReadOptions options = options(random);
            Path file = Files.writeString(folder.resolve("f.csv"), text);
            String expected = reference(text, delimiter, columns, options);
            assertThat(outcome(file, columns, options.withThreads(1 + random.nextInt(3)), 1 + random.nextInt(200)))
                    .as("seed %d:%n%s", seed, text)
                    .isEqualTo(expected);
            tables += expected.startsWith("refused") ? 0 : 1;
        }
        assertThat(tables).isBetween(ITERATIONS / 4, ITERATIONS - ITERATIONS / 20);
    }

    @Test
    void damagedFilesGiveOneTableOrOneRefusalAtAnyThreadCount() throws IOException {
        for (int seed = 0; seed < ITERATIONS; seed++) {
            Random random = new Random(scramble(~seed));
            String text = (random.nextInt(4) == 0 ? "A title\n" : "") + file(random, ",;\t|".charAt(random.nextInt(4)));
            byte[] bytes = text.getBytes(Charset.forName(pick(random, CHARSETS)));
            for (int i = random.nextInt(4); i >= 0 && bytes.length > 0; i--) {
                bytes = mutate(bytes, random);
            }
            Path file = Files.write(folder.resolve("f.csv"), bytes);
            String columns = columns(random);
            ReadOptions options = options(random);
            assertThat(outcome(file, columns, options.withThreads(3), 1 + random.nextInt(100)))
                    .as("seed %d", seed)
                    .isEqualTo(outcome(file, columns, options.withThreads(1), 1 << 18));
            try {
                assertThat(Tables.header(file, options)).isNotEmpty();
            } catch (CacekitException e) {
                assertThat(Texts.refusal(e)).contains("f.csv");
            }
        }
    }

    private static String reference(String text, char delimiter, String columns, ReadOptions options) {
        List<CsvRecord> records = CsvReader.builder().fieldSeparator(delimiter).ofCsvRecord(text).stream()
                .toList();
        List<Cells> cells = new ArrayList<>();
        Texts.uses(columns).forEach((name, use) -> cells.add(new Cells(name, use, new Spelling(options), 0)));
        Places.Builder places = new Places.Builder("line");
        for (CsvRecord record : records.subList(1, records.size())) {
            places.add(record.getStartingLineNumber());
            for (Cells column : cells) {
                column.addText(record.getField(records.get(0).getFields().indexOf(column.name())));
            }
        }
        try {
            return Texts.describe(Typing.finish(cells, "f.csv", places.build(), delimiter == ','));
        } catch (DataException e) {
            return Texts.refusal(e);
        }
    }

    /** Columns of integers, decimals and words, with an odd value now and then. */
    private static String file(Random random, char delimiter) {
        String newline = pick(random, new String[] {"\n", "\r\n", "\r"});
        char mark = random.nextBoolean() ? '.' : ',';
        int oddness = 5 + random.nextInt(150);
        boolean wordy = random.nextBoolean();
        StringBuilder text = new StringBuilder("i,id,d,w".replace(',', delimiter));
        for (int row = random.nextInt(25); row >= 0; row--) {
            text.append(newline.repeat(random.nextInt(9) == 0 ? 2 : 1));
            String decimal = BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(12))
                    .toString()
                    .replace('.', mark);
            String[] values = {"" + (random.nextInt(30) - 9), "r" + row, decimal, wordy ? pick(random, WORDS) : "w"};
            for (int i = 0; i < values.length; i++) {
                String value = i != 1 && random.nextInt(oddness) == 0 ? pick(random, ODD) : values[i];
                boolean quoted = random.nextInt(8) == 0 || value.matches("(?s).*[\"\r\n" + delimiter + "].*");
                text.append(i == 0 ? "" : delimiter).append(quoted ? '"' + value.replace("\"", "\"\"") + '"' : value);
            }
        }
        return text + (random.nextBoolean() ? newline : "");
    }

    private static String columns(Random random) {
        return "d:" + pick(random, USES) + ",i:" + pick(random, USES) + (random.nextBoolean() ? ",w:CATEGORY" : "");
    }

    private static ReadOptions options(Random random) {
        return switch (random.nextInt(8)) {
            case 0 -> DEFAULTS.withDecimal(random.nextBoolean() ? '.' : ',');
            case 1 -> DEFAULTS.withThousands(",. ".charAt(random.nextInt(3)));
            case 2 -> DEFAULTS.withMissingTokens(List.of("-99", "9.999", "0.25", "yes", "7"));
            default -> DEFAULTS;
        };
    }

    private static byte[] mutate(byte[] bytes, Random random) {
        int at = random.nextInt(random.nextInt(4) == 0 ? Math.min(20, bytes.length) : bytes.length);
        int kind = random.nextInt(8);
        if (kind == 0) {
            return Arrays.copyOf(bytes, at);
        }
        int removed = Math.min(random.nextInt(3), bytes.length - at);
        byte[] out = Arrays.copyOf(bytes, bytes.length - removed + 1);
        System.arraycopy(bytes, at + removed, out, at + 1, bytes.length - at - removed);
        out[at] = kind == 1 ? (byte) random.nextInt() : SPICE[random.nextInt(SPICE.length)];
        return out;
    }

    /** Neighbouring seeds would give nearly the same first draws. */
    private static long scramble(int seed) {
        return new SplittableRandom(seed).nextLong();
    }

    private static <T> T pick(Random random, T[] choices) {
        return choices[random.nextInt(choices.length)];
    }
}
