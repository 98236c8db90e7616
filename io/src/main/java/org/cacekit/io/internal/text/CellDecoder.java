package org.cacekit.io.internal.text;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import org.cacekit.api.DataException;
import org.cacekit.api.result.Warning;
import org.cacekit.common.Names;
import org.cacekit.io.internal.Encodings;
import org.cacekit.io.internal.Places;
import org.cacekit.io.internal.ReadFailures;
import org.jspecify.annotations.Nullable;

/**
 * Decodes the cells in use, so that stray bytes elsewhere do no harm. Where the encoding is not known, a cell that is
 * not UTF-8 is Windows-1252, which also reads a file that was pasted together from both.
 */
final class CellDecoder {
    private static final char UNDEFINED = 0xfffd;

    private final Text text;
    private final Places places;
    private int firstGuessRow = Integer.MAX_VALUE;
    private String firstGuess = "";

    CellDecoder(Text text, Places places) {
        this.text = text;
        this.places = places;
    }

    /** Decodes a name in the header, given as one character for each byte. A wrong guess can only fail to match. */
    static String name(String raw) {
        byte[] bytes = raw.getBytes(StandardCharsets.ISO_8859_1);
        String decoded = utf8(bytes);
        return decoded != null ? decoded : Encodings.western(bytes);
    }

    /** Tells whether a name in the header, given as one character for each byte, is in an encoding to ask for. */
    static boolean isForeign(String raw) {
        byte[] bytes = raw.getBytes(StandardCharsets.ISO_8859_1);
        return utf8(bytes) == null && !Encodings.looksWestern(bytes);
    }

    String cell(byte[] bytes, int row, String column) {
        String decoded = utf8(bytes);
        if (decoded != null) {
            return decoded;
        }
        if (text.utf8() || isPartlyUtf8(bytes) || !Encodings.looksWestern(bytes)) {
            String problem = text.utf8() ? "not valid UTF-8" : "neither UTF-8 nor Windows-1252";
            throw refuse(row, column, "the text is " + problem + ". " + Encodings.ask(bytes));
        }
        String guess = Encodings.western(bytes);
        noteGuess(row, guess);
        return guess;
    }

    DataException refuse(int row, String column, String problem) {
        return ReadFailures.inCell(text.name(), places.of(row), column, problem);
    }

    synchronized Optional<Warning> warning() {
        if (firstGuess.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                "encoding-guessed",
                text.name() + " is not UTF-8 and is read as Windows-1252, which gives " + Names.quote(firstGuess)
                        + " in " + places.of(firstGuessRow) + ". Set --encoding to confirm or change that."));
    }

    private synchronized void noteGuess(int row, String guess) {
        if (row < firstGuessRow) {
            firstGuessRow = row;
            firstGuess = guess;
        }
    }

    private static @Nullable String utf8(byte[] bytes) {
        String decoded = new String(bytes, StandardCharsets.UTF_8);
        boolean valid =
                decoded.indexOf(UNDEFINED) < 0 || Arrays.equals(decoded.getBytes(StandardCharsets.UTF_8), bytes);
        return valid ? decoded : null;
    }

    private static boolean isPartlyUtf8(byte[] bytes) {
        return new String(bytes, StandardCharsets.UTF_8).chars().anyMatch(c -> c >= 0x80 && c != UNDEFINED);
    }
}
