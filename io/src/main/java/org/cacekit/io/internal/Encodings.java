package org.cacekit.io.internal;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cacekit.common.Names;

/** Tells whether bytes that are not UTF-8 can pass for Windows-1252, and what else they could be. */
public final class Encodings {
    private static final char UNDEFINED = 0xfffd;

    /** Western words do not have this many accented letters in a row, while other scripts have little else. */
    private static final int FOREIGN_RUN = 4;

    private static final List<String> EAST_ASIAN = List.of("Shift_JIS", "EUC-JP", "GBK", "Big5", "EUC-KR");

    /** What Windows writes under these names has more characters than the standards do. */
    private static final Map<String, String> EXTENDED =
            Map.of("Shift_JIS", "windows-31j", "GB2312", "GBK", "Big5", "x-windows-950", "EUC-KR", "x-windows-949");

    private Encodings() {}

    /** Returns the encoding that files said to be in this one are really in. */
    public static Charset extended(Charset charset) {
        String name = EXTENDED.get(charset.name());
        return name != null && Charset.isSupported(name) ? Charset.forName(name) : charset;
    }

    /** Decodes bytes as Windows-1252. */
    public static String western(byte[] bytes) {
        return new String(bytes, Charset.forName("windows-1252"));
    }

    /** Tells whether bytes make likely text in Windows-1252. */
    public static boolean looksWestern(byte[] bytes) {
        String guess = western(bytes);
        int run = 0;
        for (int i = 0; i < guess.length() && run < FOREIGN_RUN; i++) {
            run = guess.charAt(i) < 0x80 ? 0 : run + 1;
        }
        return run < FOREIGN_RUN && guess.indexOf(UNDEFINED) < 0 && !looksEastAsian(bytes);
    }

    /** Tells whether bytes make likelier text in an encoding of Chinese, Japanese or Korean than in Windows-1252. */
    public static boolean looksEastAsian(byte[] bytes) {
        return !isWords(western(bytes)) && !readings(bytes).isEmpty();
    }

    /** Returns the sentences that ask for the encoding of some bytes, with what they would be in the likely ones. */
    public static String ask(byte[] bytes) {
        List<String> readings = readings(bytes);
        return (readings.isEmpty() ? "" : "It could be " + String.join(", or ", readings) + ". ")
                + "Name its encoding with --encoding, or save it as UTF-8.";
    }

    private static List<String> readings(byte[] bytes) {
        List<String> readings = new ArrayList<>();
        for (String name : EAST_ASIAN) {
            String text = Charset.isSupported(name) ? strictly(bytes, extended(Charset.forName(name))) : "";
            long wide = text.chars().filter(Encodings::isEastAsian).count();
            if (wide > 0 && wide >= asciiLetters(text)) {
                readings.add(Names.quote(text) + " in " + name);
            }
        }
        return readings;
    }

    /** Returns the empty string for bytes that are not valid. */
    private static String strictly(byte[] bytes, Charset charset) {
        try {
            return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            return "";
        }
    }

    /** Kana, ideographs, Hangul and full-width forms. */
    private static boolean isEastAsian(int c) {
        return (c >= 0x3000 && c <= 0xd7a3) || (c >= 0xff01 && c <= 0xff5e);
    }

    /** Tells whether all that is not ASCII is accented letters or degrees, among as many plain letters. */
    private static boolean isWords(String text) {
        return text.chars().allMatch(c -> c < 0x80 || c == '°' || c == 'µ' || (c >= 'À' && c <= 'ÿ'))
                && text.chars().filter(c -> c >= 0x80).count() <= asciiLetters(text);
    }

    private static long asciiLetters(String text) {
        return text.chars().filter(c -> c < 0x80 && Character.isLetter(c)).count();
    }
}
