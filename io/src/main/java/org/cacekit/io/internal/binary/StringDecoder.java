package org.cacekit.io.internal.binary;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import org.cacekit.common.Names;
import org.cacekit.io.internal.Encodings;
import org.jspecify.annotations.Nullable;

/**
 * Decodes the text of a file: by {@code --encoding}, else as the file declares, else as UTF-8. Text that is not valid
 * there is Windows-1252, with a warning, unless it looks like another script. Every method takes bytes as a string of
 * one character each.
 */
public final class StringDecoder {
    private static final char ESCAPE = 0x1b;

    private final Reading reading;
    private final CharsetDecoder strict;
    private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();

    /** Creates a decoder for a file that declares an encoding, or with null one that does not. */
    public StringDecoder(Reading reading, @Nullable String declared) {
        this.reading = reading;
        strict = reading.options()
                .encoding()
                .or(() -> CodePages.declared(declared))
                .map(Encodings::extended)
                .orElse(StandardCharsets.UTF_8)
                .newDecoder();
    }

    /** Decodes a value. It warns if the encoding is a guess, and asks for it if there is no good one. */
    public String value(String raw) {
        String text = decodeOrGuess(raw);
        if (text == null) {
            throw reading.refuse("has text that is " + unknown(raw));
        }
        return text;
    }

    /** Decodes the label of a variable or a value. The numbers stand without it, so one in an unknown encoding is left out with a warning. */
    public String label(String raw) {
        String text = decodeOrGuess(raw);
        if (text == null) {
            reading.warn("encoding-unknown", "has a label that is left out, since it is " + unknown(raw));
        }
        return text == null ? "" : text;
    }

    /** Decodes a column's name. A wrong guess needs no warning, since the user's name then finds no column. */
    public String name(String raw) {
        String text = decode(raw, strict).whole();
        if (text != null) {
            return text;
        }
        reading.noteGuessedName(western(raw));
        return western(raw);
    }

    /** Decodes text that is marked as UTF-8, whatever the file's encoding, or returns null if it is not. */
    public @Nullable String unicode(String raw) {
        return decode(raw, utf8).whole();
    }

    /** The five bytes that Windows-1252 leaves undefined stay themselves, so that different texts stay different. */
    public static String western(String raw) {
        char[] text = Encodings.western(bytes(raw)).toCharArray();
        for (int i = 0; i < text.length; i++) {
            text[i] = text[i] == 0xfffd ? raw.charAt(i) : text[i];
        }
        return new String(text);
    }

    /** Returns the bytes before the first zero. */
    public static String untilZero(String raw) {
        int end = raw.indexOf(0);
        return end < 0 ? raw : raw.substring(0, end);
    }

    /** Returns the bytes without the spaces and zeros that pad them. */
    public static String unpadded(String raw) {
        int end = raw.length();
        while (end > 0 && (raw.charAt(end - 1) == ' ' || raw.charAt(end - 1) == 0)) {
            end--;
        }
        return raw.substring(0, end);
    }

    private @Nullable String decodeOrGuess(String raw) {
        Decoded decoded = decode(raw, strict);
        if (decoded.end() == End.WHOLE) {
            // ISO 2022 writes East Asian text in the bytes of ASCII, after an escape.
            return decoded.text().contains(ESCAPE + "$") ? null : decoded.text();
        }
        // A field of fixed width can end within a character. But the last byte of "café" also looks like that in UTF-8.
        if (decoded.end() == End.CUT
                && !(isPlain(decoded.text()) && strict.charset().equals(utf8.charset()))) {
            reading.warn(
                    "text-cut-short",
                    "has text that ends within a character, which is left out: " + Names.quote(decoded.text()) + ".");
            return decoded.text();
        }
        if (!Encodings.looksWestern(bytes(raw))) {
            return null;
        }
        reading.warn(
                "encoding-guessed",
                "has text that is not " + strict.charset().name() + ", which is read as Windows-1252: "
                        + Names.quote(western(raw)) + ". Set --encoding to confirm or change that.");
        return western(raw);
    }

    private String unknown(String raw) {
        return "neither " + strict.charset().name() + " nor Windows-1252. " + Encodings.ask(bytes(raw));
    }

    private static byte[] bytes(String raw) {
        return raw.getBytes(StandardCharsets.ISO_8859_1);
    }

    private static Decoded decode(String raw, CharsetDecoder decoder) {
        if (isPlain(raw)) {
            return new Decoded(raw, End.WHOLE);
        }
        ByteBuffer bytes = ByteBuffer.wrap(bytes(raw));
        CharBuffer text = CharBuffer.allocate((int) Math.ceil(decoder.maxCharsPerByte()) * raw.length());
        boolean valid = decoder.reset().decode(bytes, text, false).isUnderflow();
        return new Decoded(text.flip().toString(), !valid ? End.INVALID : bytes.hasRemaining() ? End.CUT : End.WHOLE);
    }

    /** Tells whether text is ASCII, without the escapes by which ISO 2022 leaves it. */
    private static boolean isPlain(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 0x80 || text.charAt(i) == ESCAPE) {
                return false;
            }
        }
        return true;
    }

    private enum End {
        WHOLE,
        CUT,
        INVALID
    }

    /** The text as far as it could be decoded. */
    private record Decoded(String text, End end) {
        @Nullable
        String whole() {
            return end == End.WHOLE ? text : null;
        }
    }
}
