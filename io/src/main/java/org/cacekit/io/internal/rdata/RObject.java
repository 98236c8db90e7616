package org.cacekit.io.internal.rdata;

import java.util.Map;

/**
 * An object whose elements are still in the file.
 *
 * @param type one of {@link RType}
 * @param attributes the offset of each attribute's value
 */
record RObject(int type, long length, Form form, Map<String, Long> attributes) {
    /** Stands for NULL, an absent attribute, and every object that cannot hold data. */
    static final RObject NOTHING = new RObject(RType.NULL, 0, new Stored(0), Map.of());

    boolean holdsNumbers() {
        return !(form instanceof Unknown)
                && (type == RType.LOGICALS || type == RType.INTEGERS || type == RType.DOUBLES);
    }

    boolean holdsTexts() {
        return !(form instanceof Unknown) && type == RType.STRINGS;
    }

    /** How the elements are kept. R calls all forms but the first ALTREP. */
    sealed interface Form {}

    /** One after another, from an offset. */
    record Stored(long offset) implements Form {}

    /** As a compact sequence, such as 1:n. */
    record Sequence(double first, double step) implements Form {}

    /** As the numbers that as.character was called on, with the option scipen of that time. */
    record Spelled(RObject numbers, int penalty) implements Form {}

    /** In a way that only the code of some package can unfold. */
    record Unknown(String name) implements Form {}
}
