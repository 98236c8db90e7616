package org.cacekit.io.internal.sas;

import org.cacekit.io.internal.binary.Damage;

/** Measures a row that was saved with COMPRESS=CHAR. Parso pads one that comes out short with zeros. */
final class RunLengths {
    /** Stands for the length of a row with a command that Parso expands wrongly. */
    static final long MISREAD = -1;

    private RunLengths() {}

    /** Each command has its kind in the high half of a byte, and the start of its count in the low half. */
    static long expandedLength(byte[] row) throws Damage {
        long length = 0;
        int at = 0;
        while (at < row.length) {
            int kind = (row[at] & 0xff) >> 4;
            int low = row[at++] & 0xf;
            if (kind == 2 || kind == 3 || (kind == 4 && low > 0)) {
                return MISREAD;
            }
            if (kind < 8 && at == row.length) {
                break; // A last byte of padding.
            }
            int count = switch (kind) {
                case 0, 1 -> 4096 * kind + 256 * low + (row[at++] & 0xff) + 64;
                case 4 -> (row[at++] & 0xff) + 18;
                case 5, 6, 7 -> 256 * low + (row[at++] & 0xff) + 17;
                case 8, 9, 10, 11 -> 16 * (kind - 8) + low + 1;
                case 12 -> low + 3;
                default -> low + 2;
            };
            boolean copies = kind < 2 || (kind >= 8 && kind < 12);
            boolean repeatsNextByte = kind == 4 || kind == 12;
            at += copies ? count : repeatsNextByte ? 1 : 0;
            length += count;
        }
        Damage.unless(at == row.length, "a compressed row ends within a value");
        return length;
    }
}
