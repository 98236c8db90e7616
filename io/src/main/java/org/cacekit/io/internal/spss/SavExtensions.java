package org.cacekit.io.internal.spss;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.io.internal.binary.CodePages;
import org.cacekit.io.internal.binary.Cursor;
import org.cacekit.io.internal.binary.Damage;
import org.cacekit.io.internal.binary.StringDecoder;
import org.jspecify.annotations.Nullable;

/** What the extension records of a system file say. Names and texts are undecoded. */
final class SavExtensions {
    static final int FLOATS = 4;
    static final int ENCODING = 20;

    /** The code for the system-missing value is at least this large. */
    static final double SYSTEM_MISSING_FROM = 1e300;

    private static final int INTEGERS = 3;
    private static final int LONG_NAMES = 13;
    private static final int VERY_LONG_STRINGS = 14;
    private static final int CASES = 16;
    private static final int LONG_STRING_MISSING = 22;
    private static final int CODE_PAGE_AT = 28;

    private final Map<String, String> longNames = new HashMap<>();
    private final Map<String, String> widths = new HashMap<>();
    private final Map<String, List<String>> missingTexts = new HashMap<>();
    private double systemMissing = SavDictionary.SYSTEM_MISSING;
    private long cases = -1;
    private int codePage;
    private @Nullable String encoding;

    /** Reads one record, from just after its type. */
    void read(Cursor in) throws IOException {
        int subtype = in.int32();
        long size = in.unsigned(4);
        long count = in.unsigned(4);
        in.require(count, size);
        long end = in.position() + count * size;
        switch (subtype) {
            case INTEGERS -> {
                in.skip(CODE_PAGE_AT);
                codePage = in.int32();
            }
            case FLOATS -> systemMissing = in.float64();
            case LONG_NAMES -> readPairs(in.raw(count * size), longNames);
            case VERY_LONG_STRINGS -> readPairs(in.raw(count * size), widths);
            case CASES -> {
                in.skip(8);
                cases = in.int64();
            }
            case ENCODING -> encoding = StringDecoder.unpadded(in.raw(count * size));
            case LONG_STRING_MISSING -> {
                while (in.position() < end) {
                    readMissingTexts(in);
                }
            }
            default -> {}
        }
        Damage.unless(in.position() <= end, "a record of its dictionary is too short");
        Damage.unless(!(Math.abs(systemMissing) < SYSTEM_MISSING_FROM), "its code for missing values is impossible");
        in.seek(end);
    }

    String longName(String shortName) {
        return longNames.getOrDefault(shortName, shortName);
    }

    /** Returns the number of segments that a variable takes: one, or one for each 252 bytes of a very long string. */
    int segments(String shortName) {
        String width = widths.get(shortName);
        return width == null ? 1 : (Integer.parseInt(width) + 251) / 252;
    }

    List<String> missingTexts(String shortName) {
        return missingTexts.getOrDefault(longName(shortName), List.of());
    }

    double systemMissing() {
        return systemMissing;
    }

    long cases() {
        return cases;
    }

    /** Returns the name of the encoding, which may be one that does not exist. */
    String encoding() {
        if (encoding != null) {
            return encoding;
        }
        return CodePages.name(codePage);
    }

    private static void readPairs(String text, Map<String, String> into) {
        for (String pair : text.split("\t", -1)) {
            int equals = pair.indexOf('=');
            if (equals > 0) {
                into.put(
                        StringDecoder.unpadded(pair.substring(0, equals)),
                        StringDecoder.unpadded(pair.substring(equals + 1)));
            }
        }
    }

    private void readMissingTexts(Cursor in) throws IOException {
        String name = in.raw(in.unsigned(4));
        long count = in.unsigned(1);
        long length = in.unsigned(4);
        List<String> texts = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            // Some writers repeat the length before each value.
            long start = in.position();
            if (i == 0 || in.unsigned(4) != length) {
                in.seek(start);
            }
            texts.add(StringDecoder.unpadded(in.raw(length)));
        }
        missingTexts.put(name, texts);
    }
}
