package org.cacekit.io.internal.sas;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cacekit.io.internal.binary.Samples;

/**
 * Writes three observations of y and s as SAS does on 32-bit Windows, and haven does not: on one page with the
 * description, after a gap that is not blank.
 */
public final class SasWriter {
    private static final int HEADER = 1024;
    private static final int PAGE = 2048;
    private static final int ROWS = 3;
    private static final int ROW_BYTES = 16;

    private int encoding = 20;
    private byte[] text = {'a'};
    private int deleted = -1;
    private String format = "";

    /** Gives y a format of up to eight letters. */
    SasWriter format(String name) {
        format = name;
        return this;
    }

    /** Marks an observation, counted from 0, as deleted. */
    public SasWriter deleting(int row) {
        deleted = row;
        return this;
    }

    /** Sets the code of the encoding, and up to eight bytes for every value of s. */
    SasWriter text(int code, byte[] bytes) {
        encoding = code;
        text = bytes.clone();
        return this;
    }

    public byte[] bytes() {
        byte[] bytes = new byte[HEADER + PAGE];
        ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        file.put(12, Samples.latin("\302\352\201\140")).put(37, (byte) 1).put(70, (byte) encoding);
        file.putInt(196, HEADER).putInt(200, PAGE).putInt(204, 1).put(216, Samples.latin("9.0401M2"));
        List<ByteBuffer> parts = description();
        file.position(HEADER + 16).putShort((short) (deleted < 0 ? 0x200 : 0x280));
        file.putShort((short) (parts.size() + ROWS))
                .putShort((short) parts.size())
                .putShort((short) 0);
        int end = PAGE;
        for (ByteBuffer part : parts) {
            end -= part.capacity();
            file.putInt(end).putInt(part.capacity()).putInt(0).put(HEADER + end, part, 0, part.capacity());
        }
        file.putInt(0xf76c);
        for (int row = 0; row < ROWS; row++) {
            file.putDouble(row + 0.5).put(text).put(Samples.latin(" ".repeat(8 - text.length)));
        }
        // The page's fourth word is the distance from here to its marks of deletion, and is 0.
        file.put((byte) (deleted < 0 ? 0 : 0x80 >> deleted));
        return bytes;
    }

    /**
     * Writes a file with COMPRESS=CHAR instead, in which observation n has y = n. Each text is a page, with a letter for each
     * observation: c for a compressed one, p for one stored as it is, d for a deleted one and m for one that has moved.
     */
    byte[] compressed(String... pages) {
        byte[] bytes = Arrays.copyOf(bytes(), HEADER + pages.length * PAGE);
        Arrays.fill(bytes, HEADER, bytes.length, (byte) 0);
        ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(204, pages.length);
        String all = String.join("", pages);
        List<ByteBuffer> description = description();
        description
                .get(0)
                .putInt(24, all.length())
                .putInt(28, all.replaceAll("[^d]", "").length());
        description.get(0).putShort(364, (short) 16).putShort(366, (short) 8);
        description.get(2).put(16, Samples.latin("s   SASYZCRL"));
        int y = 0;
        for (int page = 0; page < pages.length; page++) {
            List<ByteBuffer> parts = new ArrayList<>(page == 0 ? description : List.of());
            String kinds = "-".repeat(parts.size()) + pages[page];
            for (char kind : pages[page].toCharArray()) {
                ByteBuffer row =
                        ByteBuffer.allocate(kind == 'p' ? ROW_BYTES : 10).order(ByteOrder.LITTLE_ENDIAN);
                // Eight bytes as they are, and then eight spaces.
                parts.add(
                        kind == 'p'
                                ? row.putDouble(++y).put(Samples.latin(" ".repeat(8)))
                                : row.put((byte) 0x87).putDouble(++y).put((byte) 0xe6));
            }
            int start = HEADER + page * PAGE;
            file.position(start + 16).putShort((short) (kinds.contains("d") ? 0x80 : 0));
            file.putShort((short) parts.size()).putShort((short) parts.size()).putShort((short) 0);
            int end = PAGE;
            for (int i = 0; i < parts.size(); i++) {
                ByteBuffer part = parts.get(i);
                end -= part.capacity();
                file.putInt(end).putInt(part.capacity()).put((byte) Math.max(0, "p..mcd".indexOf(kinds.charAt(i))));
                file.put((byte) (page == 0 && i < 2 ? 0 : 1))
                        .putShort((short) 0)
                        .put(start + end, part, 0, part.capacity());
            }
        }
        return bytes;
    }

    private List<ByteBuffer> description() {
        ByteBuffer sizes = part(0xf7f7_f7f7, 480).putInt(20, ROW_BYTES).putInt(24, ROWS);
        sizes.putInt(28, deleted < 0 ? 0 : 1).putInt(60, ROWS);
        ByteBuffer texts = part(-3, 48).putShort(4, (short) 36).put(12, Samples.latin("y   s               " + format));
        ByteBuffer names = part(-1, 36).putShort(14, (short) 8).putShort(16, (short) 1);
        names.putShort(22, (short) 12).putShort(24, (short) 1);
        ByteBuffer types = part(-4, 44).putInt(12, 0).putInt(16, 8).put(22, (byte) 1);
        types.putInt(24, 8).putInt(28, 8).put(34, (byte) 2);
        ByteBuffer shown = part(0xffff_fbfe, 52).putShort(36, (short) 28).putShort(38, (short) format.length());
        return List.of(sizes, part(0xf6f6_f6f6, 12).putInt(4, 2), texts, names, types, shown, part(0xffff_fbfe, 52));
    }

    private static ByteBuffer part(int signature, int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(0, signature);
    }
}
