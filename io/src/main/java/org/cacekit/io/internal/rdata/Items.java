package org.cacekit.io.internal.rdata;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.cacekit.io.internal.binary.Cursor;
import org.cacekit.io.internal.binary.Damage;

/**
 * Steps over the items of a file, of any type. An item states no size, so the only way past a function or a fitted
 * model is through it. Nothing is built on the way but the list of symbols, which later items refer to by number.
 */
final class Items {
    private static final int LONGEST_SYMBOL = 10_000;
    private static final int DEEPEST_CODE = 1000;

    private final Cursor in;
    private final List<String> references = new ArrayList<>();
    private long lastReferable;
    private int depth;

    /** The file must be walked from its start. After that, any part may be walked again. */
    Items(Cursor in) {
        this.in = in;
    }

    /** Moves past one item. The items within it are only counted, so that deep nesting needs no stack. */
    void skip() throws IOException {
        for (long due = 1; due > 0; due--) {
            due += enter(in.int32());
        }
    }

    /** Reads a symbol, or a reference to one, and returns its undecoded name. */
    String symbol() throws IOException {
        int flags = in.int32();
        if (RType.of(flags) == RType.REFERENCE) {
            return referredTo(flags);
        }
        Damage.unless(RType.of(flags) == RType.SYMBOL, "a name is no symbol");
        return newSymbol();
    }

    /** Reads the length of a vector, and checks it against what is left of the file. */
    long length(int bytesEach) throws IOException {
        long length = in.int32();
        if (length == -1) {
            length = in.unsigned(4) << 32 | in.unsigned(4);
        }
        in.require(length, bytesEach);
        return length;
    }

    /** Moves past an item's own bytes, and returns how many items follow that belong to it. */
    private long enter(int flags) throws IOException {
        long parts = switch (RType.of(flags)) {
            case RType.NULL,
                    RType.GLOBAL_ENVIRONMENT,
                    RType.BASE_ENVIRONMENT,
                    RType.EMPTY_ENVIRONMENT,
                    RType.BASE_NAMESPACE,
                    RType.MISSING_ARGUMENT,
                    RType.UNBOUND,
                    RType.S4 -> 0;
            case RType.PAIR, RType.CALL, RType.CLOSURE, RType.PROMISE, RType.DOTS -> RType.hasTag(flags) ? 3 : 2;
            case RType.STRINGS, RType.LIST, RType.EXPRESSIONS -> length(Integer.BYTES);
            case RType.BYTES, RType.SPECIAL, RType.BUILTIN -> skipElements(1);
            case RType.LOGICALS, RType.INTEGERS -> skipElements(Integer.BYTES);
            case RType.DOUBLES -> skipElements(Double.BYTES);
            case RType.COMPLEXES -> skipElements(2 * Double.BYTES);
            case RType.STRING -> {
                int length = in.int32();
                in.skip(length == -1 ? 0 : length);
                yield 0;
            }
            case RType.ALTREP -> 3;
            case RType.BYTE_CODE -> {
                in.skip(Integer.BYTES);
                skipCode(RType.BYTE_CODE, true);
                yield 0;
            }
            default -> enterReferable(flags);
        };
        // A reference keeps its number where other items have their flags.
        return parts + (RType.of(flags) != RType.REFERENCE && RType.hasAttributes(flags) ? 1 : 0);
    }

    private long enterReferable(int flags) throws IOException {
        if (RType.of(flags) == RType.REFERENCE) {
            referredTo(flags);
            return 0;
        }
        if (RType.of(flags) == RType.SYMBOL) {
            newSymbol();
            return 0;
        }
        remember("");
        return switch (RType.of(flags)) {
            case RType.ENVIRONMENT -> {
                in.skip(Integer.BYTES);
                yield 4;
            }
            case RType.NAMESPACE, RType.PACKAGE, RType.PERSISTENT -> {
                in.skip(Integer.BYTES);
                yield length(Integer.BYTES);
            }
            case RType.POINTER -> 2;
            case RType.WEAK_REFERENCE -> 0;
            default -> throw new Damage("an object has an unknown type");
        };
    }

    private int skipElements(int bytesEach) throws IOException {
        in.skip(length(bytesEach) * bytesEach);
        return 0;
    }

    private String newSymbol() throws IOException {
        Damage.unless(RType.of(in.int32()) == RType.STRING, "a symbol has no name");
        int length = in.int32();
        Damage.unless(length <= LONGEST_SYMBOL, "a symbol is impossibly long");
        String name = length == -1 ? "NA" : in.raw(length);
        remember(name);
        return name;
    }

    private void remember(String name) {
        if (in.position() > lastReferable) {
            lastReferable = in.position();
            references.add(name);
        }
    }

    private String referredTo(int flags) throws IOException {
        int number = flags >>> 8 == 0 ? in.int32() : flags >>> 8;
        Damage.unless(number >= 1 && number <= references.size(), "it refers to an object that it does not hold");
        return references.get(number - 1);
    }

    /**
     * A compiled function is its instructions and its constants. Each constant follows a type of its own, and is more
     * compiled code, a chain of pairs that may share parts with others, or an ordinary item.
     */
    private void skipCode(int type, boolean constant) throws IOException {
        Damage.unless(++depth <= DEEPEST_CODE, "a function is nested impossibly deep");
        if (constant && type == RType.BYTE_CODE) {
            skip();
            for (long left = length(Integer.BYTES); left > 0; left--) {
                skipCode(in.int32(), true);
            }
        } else {
            skipChain(type);
        }
        depth--;
    }

    private void skipChain(int first) throws IOException {
        for (int type = first; ; type = in.int32()) {
            if (type == RType.TO_BE_REPEATED) {
                in.skip(Integer.BYTES);
                type = in.int32();
            }
            if (type == RType.REPEAT) {
                in.skip(Integer.BYTES);
                return;
            }
            if (type == RType.PAIR_WITH_ATTRIBUTES || type == RType.CALL_WITH_ATTRIBUTES) {
                skip();
            } else if (type != RType.PAIR && type != RType.CALL) {
                skip();
                return;
            }
            skip(); // The tag.
            skipCode(in.int32(), false);
        }
    }
}
