package org.cacekit.io.internal.stata;

/** The sizes in bytes that differ between versions of the format, as Stata's "help dta" gives them. */
record Release(int number) {
    boolean isReadable() {
        return number >= 108 && number <= 119 && number != 109 && number != 112 && number != 116;
    }

    /** Tells whether each section stands between tags, as in XML. */
    boolean isTagged() {
        return number >= 117;
    }

    boolean isUnicode() {
        return number >= 118;
    }

    /**
     * Returns 0 for the missing value, 1 to 26 for .a to .z, which took the top of each integer type's range in Stata 8,
     * and a negative number for any other value.
     */
    long missingReason(int value, int largestOfType) {
        return (long) value - largestOfType + (number >= 113 ? 26 : 0);
    }

    int variableCountBytes() {
        return number == 119 ? 4 : 2;
    }

    int observationCountBytes() {
        return isUnicode() ? 8 : 4;
    }

    int nameBytes() {
        return isUnicode() ? 129 : number >= 110 ? 33 : 9;
    }

    /** Tells whether the numeric types are coded by letters, as they were before Stata 7/SE. */
    boolean hasLetterTypes() {
        return number < 111;
    }

    /** The size of the length of a characteristic. */
    int characteristicLengthBytes() {
        return number >= 110 ? 4 : 2;
    }

    int formatBytes() {
        return isUnicode() ? 57 : number >= 114 ? 49 : 12;
    }

    int variableLabelBytes() {
        return isUnicode() ? 321 : 81;
    }

    /** How many of the eight bytes of a reference to a long string give the variable; the rest give the observation. */
    int referenceVariableBytes() {
        return number == 119 ? 3 : number == 118 ? 2 : 4;
    }
}
