package org.cacekit.io.internal.rdata;

/** The codes in the lowest byte of an item's flags. Those from 238 up exist only in files. */
final class RType {
    static final int SYMBOL = 1;
    static final int PAIR = 2;
    static final int CLOSURE = 3;
    static final int ENVIRONMENT = 4;
    static final int PROMISE = 5;
    static final int CALL = 6;
    static final int SPECIAL = 7;
    static final int BUILTIN = 8;
    static final int STRING = 9;
    static final int LOGICALS = 10;
    static final int INTEGERS = 13;
    static final int DOUBLES = 14;
    static final int COMPLEXES = 15;
    static final int STRINGS = 16;
    static final int DOTS = 17;
    static final int LIST = 19;
    static final int EXPRESSIONS = 20;
    static final int BYTE_CODE = 21;
    static final int POINTER = 22;
    static final int WEAK_REFERENCE = 23;
    static final int BYTES = 24;
    static final int S4 = 25;

    static final int ALTREP = 238;
    static final int PAIR_WITH_ATTRIBUTES = 239;
    static final int CALL_WITH_ATTRIBUTES = 240;
    static final int BASE_ENVIRONMENT = 241;
    static final int EMPTY_ENVIRONMENT = 242;
    static final int REPEAT = 243;
    static final int TO_BE_REPEATED = 244;
    static final int PERSISTENT = 247;
    static final int PACKAGE = 248;
    static final int NAMESPACE = 249;
    static final int BASE_NAMESPACE = 250;
    static final int MISSING_ARGUMENT = 251;
    static final int UNBOUND = 252;
    static final int GLOBAL_ENVIRONMENT = 253;
    static final int NULL = 254;
    static final int REFERENCE = 255;

    private RType() {}

    static int of(int flags) {
        return flags & 0xff;
    }

    static boolean hasAttributes(int flags) {
        return (flags & 0x200) != 0;
    }

    static boolean hasTag(int flags) {
        return (flags & 0x400) != 0;
    }
}
