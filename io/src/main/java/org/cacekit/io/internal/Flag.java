package org.cacekit.io.internal;

import java.util.Locale;

/** The options that apply to some formats only. */
public enum Flag {
    ENCODING,
    DELIMITER,
    DECIMAL,
    THOUSANDS,
    HEADER_LINE,
    SHEET,
    OBJECT;

    /** Tells whether the user has given this option. */
    public boolean isSetIn(Overrides options) {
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

    /** Returns the option as the command line has it. */
    public String spelling() {
        return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
