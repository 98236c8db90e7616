package org.cacekit.io.internal.text;

import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.io.internal.Encodings;
import org.cacekit.io.internal.InputFile;
import org.cacekit.io.internal.Overrides;
import org.jspecify.annotations.Nullable;

/**
 * The input as bytes in which delimiters, quotes and digits are ASCII. Other encodings are first rewritten as UTF-8.
 *
 * @param start the position after any byte-order mark
 * @param end the position before any DOS end-of-file mark
 * @param utf8 whether the bytes are known to be UTF-8; if not, they may also be Windows-1252
 */
record Text(String name, Path path, long start, long end, boolean utf8) {
    private static final int BUFFER_SIZE = 1 << 16;
    private static final int DOS_END = 0x1a;

    /** UTF-32LE comes before UTF-16LE, whose mark begins its own. */
    private static final List<Mark> MARKS = List.of(
            new Mark("\357\273\277", "UTF-8"),
            new Mark("\377\376\0\0", "UTF-32LE"),
            new Mark("\0\0\376\377", "UTF-32BE"),
            new Mark("\377\376", "UTF-16LE"),
            new Mark("\376\377", "UTF-16BE"));

    private record Mark(String bytes, String charset) {}

    static Text of(InputFile source, Overrides options) throws IOException {
        Charset given = options.encoding().orElse(null);
        for (Mark mark : MARKS) {
            if (source.startsWith(mark.bytes)) {
                if (given != null && !mark.charset.startsWith(given.name())) {
                    throw new OptionException("--encoding is " + given.name() + ", but " + source.name()
                            + " starts with the byte-order mark of " + mark.charset + ". Leave the option out.");
                }
                return of(source, mark.bytes.length(), Charset.forName(mark.charset));
            }
        }
        Charset unmarked = unmarkedUtf16(source);
        boolean orderIsOpen = given == null || (unmarked != null && given.equals(StandardCharsets.UTF_16));
        Charset charset = orderIsOpen ? unmarked : given;
        if (charset != null) {
            return of(source, 0, charset);
        }
        // This escape starts Japanese in seven bits, which would otherwise pass for ASCII.
        if (new String(source.head(), StandardCharsets.ISO_8859_1).contains("\033$B")) {
            return of(source, 0, Charset.forName("ISO-2022-JP"));
        }
        if (isBinary(source.head())) {
            throw new DataException(source.name() + " is neither text nor a data format that cacekit reads."
                    + " Save it as CSV, or name its encoding with --encoding if it is text.");
        }
        return of(source.name(), source.path(), 0, false);
    }

    private static Text of(InputFile source, int start, Charset charset) throws IOException {
        return charset.equals(StandardCharsets.UTF_8)
                ? of(source.name(), source.path(), start, true)
                : of(source.name(), rewrite(source, start, charset), 0, true);
    }

    private static Text of(String name, Path path, int start, boolean utf8) throws IOException {
        try (FileChannel file = FileChannel.open(path)) {
            long size = file.size();
            ByteBuffer last = ByteBuffer.allocate(1);
            boolean marked = size > start && file.read(last, size - 1) == 1 && last.get(0) == DOS_END;
            return new Text(name, path, start, marked ? size - 1 : size, utf8);
        }
    }

    /** One control character in fifty is more than an accident in a text file. */
    private static boolean isBinary(byte[] head) {
        int controls = 0;
        for (byte b : head) {
            controls += b >= 0 && b < ' ' && b != DOS_END && !Character.isWhitespace(b) ? 1 : 0;
        }
        return 50 * controls > head.length;
    }

    /** In UTF-16, every digit and delimiter has a zero byte, always on the same side. */
    private static @Nullable Charset unmarkedUtf16(InputFile source) {
        byte[] head = source.head();
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        int most = Math.max(zeros[0], zeros[1]);
        if (5 * most <= head.length || 10 * Math.min(zeros[0], zeros[1]) > most) {
            return null;
        }
        return most == zeros[0] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }

    private static Path rewrite(InputFile source, int start, Charset charset) throws IOException {
        Path copy = source.temporaryFile();
        CharsetDecoder decoder = Encodings.extended(charset).newDecoder();
        ByteBuffer bytes = ByteBuffer.allocate(BUFFER_SIZE);
        CharBuffer chars = CharBuffer.allocate(BUFFER_SIZE * (int) Math.ceil(decoder.maxCharsPerByte()));
        try (FileChannel in = FileChannel.open(source.path());
                Writer out = Files.newBufferedWriter(copy, StandardCharsets.UTF_8)) {
            in.position(start);
            long line = 1;
            char previous = 0;
            for (boolean ended = false; !ended; bytes.compact()) {
                ended = in.read(bytes) < 0;
                CoderResult result = decoder.decode(bytes.flip(), chars.clear(), ended);
                for (int i = 0; i < chars.position(); i++) {
                    char c = chars.get(i);
                    line += c == '\r' || (c == '\n' && previous != '\r') ? 1 : 0;
                    previous = c;
                }
                if (result.isError()) {
                    throw new DataException(
                            source.name() + ", line " + line + ": the text is not valid " + charset.name()
                                    + ". Check that the file is whole, and name its encoding with --encoding.");
                }
                out.write(chars.array(), 0, chars.position());
            }
        }
        return copy;
    }

    /** Returns a refusal that goes on from "trial.csv, line 7: ". */
    DataException refuse(long line, String problem) {
        return new DataException(name + ", line " + line + ": " + problem);
    }
}
