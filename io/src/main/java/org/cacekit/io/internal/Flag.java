package org.cacekit.io.internal;

import java.util.Locale;
import java.util.Set;
import org.cacekit.api.OptionException;

/** The options that apply to some formats only. */
public enum Flag {
    ENCODING,
    DELIMITER,
    DECIMAL,
    THOUSANDS,
    HEADER_LINE,
    SHEET,
    OBJECT;

    /** Refuses the options that the user has given, but that an input of some kind does not obey. */
    public static void refuseOthers(Set<Flag> obeyed, Overrides options, String source, String kind) {
        for (Flag flag : values()) {
            if (flag.isSetIn(options) && !obeyed.contains(flag)) {
                throw new OptionException(
                        "--" + flag.name().toLowerCase(Locale.ROOT).replace('_', '-') + " does not apply to " + source
                                + ", which is " + kind + ". Leave the option out.");
            }
        }
    }

    private boolean isSetIn(Overrides options) {
        return switch (this) {
            case ENCODING -> options.encoding().isPresent();
            case DELIMITER -> options.delimiter().isPresent();
            case DECIMAL -> options.decimal().isPresent();
            case THOUSANDS -> options.thousands().isPresent();
            case HEADER_LINE -> options.headerLine().isPresent();
            case SHEET -> options.sheet().isPresent();
            case OBJECT -> options.object().isPresent();
        };
    }
}
