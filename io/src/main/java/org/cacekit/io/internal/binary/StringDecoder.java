package org.cacekit.io.internal.binary;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.cacekit.api.support.Names;
import org.jspecify.annotations.Nullable;

/**
 * Decodes the text of a file: by {@code --encoding}, else as the file declares, else as UTF-8. Text that is not valid
 * there is Windows-1252, with a warning. Every method takes bytes as a string of one character each.
 */
public final class StringDecoder {
    private static final Charset WESTERN = Charset.forName("windows-1252");

    private final Reading reading;
    private final CharsetDecoder strict;

    /** Creates a decoder for a file that declares an encoding, or with null one that does not. */
    public StringDecoder(Reading reading, @Nullable String declared) {
        this.reading = reading;
        strict = reading.options()
                .encoding()
                .or(() -> known(declared))
                .orElse(StandardCharsets.UTF_8)
                .newDecoder();
    }

    /** Decodes a value or a label, and warns if its encoding is a guess. */
    public String value(String raw) {
        String text = strictly(raw);
        if (text == null) {
            text = western(raw);
            reading.warn(
                    "encoding-guessed",
                    "has text that is not " + strict.charset().name() + ", which is read as Windows-1252: "
                            + Names.quote(text) + ". Set --encoding to confirm or change that.");
        }
        return text;
    }

    /** Decodes a column's name. A wrong guess needs no warning, since the user's name then finds no column. */
    public String name(String raw) {
        String text = strictly(raw);
        return text == null ? western(raw) : text;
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

    private @Nullable String strictly(String raw) {
        int bits = 0;
        for (int i = 0; i < raw.length(); i++) {
            bits |= raw.charAt(i);
        }
        if (bits < 0x80) {
            return raw;
        }
        try {
            return strict.decode(ByteBuffer.wrap(raw.getBytes(StandardCharsets.ISO_8859_1)))
                    .toString();
        } catch (CharacterCodingException e) {
            return null;
        }
    }

    /** The five bytes that Windows-1252 leaves undefined stay themselves, so that different texts stay different. */
    private static String western(String raw) {
        char[] text = new String(raw.getBytes(StandardCharsets.ISO_8859_1), WESTERN).toCharArray();
        for (int i = 0; i < text.length; i++) {
            text[i] = text[i] == 0xfffd ? raw.charAt(i) : text[i];
        }
        return new String(text);
    }

    private static Optional<Charset> known(@Nullable String name) {
        try {
            return Optional.ofNullable(name).map(Charset::forName);
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }
}
