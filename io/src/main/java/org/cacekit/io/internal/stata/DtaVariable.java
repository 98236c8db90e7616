package org.cacekit.io.internal.stata;

import java.time.LocalDate;
import java.util.List;
import org.cacekit.io.internal.binary.Damage;
import org.cacekit.io.internal.binary.TimeScale;
import org.jspecify.annotations.Nullable;

/**
 * One variable of a .dta file. Its texts are still undecoded.
 *
 * @param offset where its value starts within an observation
 * @param labelSet the name of its value labels, or empty
 */
record DtaVariable(String name, Storage storage, int offset, String format, String label, String labelSet) {
    private static final LocalDate ORIGIN = LocalDate.of(1960, 1, 1);

    /** Returns the time scale that the display format shows. Weeks, months and quarters stay plain numbers. */
    @Nullable
    TimeScale timeScale() {
        String plain = format.replace("%-", "%");
        if (plain.startsWith("%td") || plain.startsWith("%d")) {
            return TimeScale.dates(ORIGIN, 1);
        }
        return plain.startsWith("%tc") || plain.startsWith("%tC") ? TimeScale.moments(ORIGIN, 1000) : null;
    }

    enum Kind {
        BYTE,
        INT,
        LONG,
        FLOAT,
        DOUBLE,
        STRING,
        LONG_STRING
    }

    /** A storage type and the bytes that it takes in an observation. */
    record Storage(Kind kind, int bytes) {
        private static final List<Storage> NUMBERS = List.of(
                new Storage(Kind.BYTE, 1),
                new Storage(Kind.INT, 2),
                new Storage(Kind.LONG, 4),
                new Storage(Kind.FLOAT, 4),
                new Storage(Kind.DOUBLE, 8));

        /**
         * The numeric types are letters in the oldest formats, where strings count up from 128. Later they count up from
         * 251, and in the tagged formats down from 65,530.
         */
        static Storage of(int code, Release release) throws Damage {
            int number =
                    release.hasLetterTypes() ? "bilfd".indexOf(code) : release.isTagged() ? 65_530 - code : code - 251;
            if (number >= 0 && number < NUMBERS.size()) {
                return NUMBERS.get(number);
            }
            if (code == 32_768) {
                return new Storage(Kind.LONG_STRING, 8);
            }
            int bytes = release.hasLetterTypes() ? code - 127 : code;
            Damage.unless(bytes >= 1 && bytes <= (release.isTagged() ? 2045 : 244), "a variable has an unknown type");
            return new Storage(Kind.STRING, bytes);
        }
    }
}
