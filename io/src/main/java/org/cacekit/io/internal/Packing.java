package org.cacekit.io.internal;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The ways in which a whole file may be compressed. R uses all three. */
enum Packing {
    GZIP(".gz", "\037\213"),
    BZIP2(".bz2", "BZh[1-9]1AY&SY"),
    XZ(".xz", "\3757zXZ\0");

    private final String suffix;
    private final Pattern magic;

    Packing(String suffix, String magic) {
        this.suffix = suffix;
        this.magic = Pattern.compile(magic);
    }

    /** Returns the packing of a file that starts with some bytes, if it has one. */
    static Optional<Packing> of(String start) {
        return Arrays.stream(values())
                .filter(packing -> packing.magic.matcher(start).lookingAt())
                .findFirst();
    }

    /** Returns a name in lower case without any suffix such as ".gz". */
    static String stem(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        for (Packing packing : values()) {
            if (lower.endsWith(packing.suffix)) {
                return lower.substring(0, lower.length() - packing.suffix.length());
            }
        }
        return lower;
    }

    String spelling() {
        return name().toLowerCase(Locale.ROOT);
    }
}
