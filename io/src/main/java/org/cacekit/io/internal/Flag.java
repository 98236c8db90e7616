package org.cacekit.io.internal;

import java.util.Locale;
import org.cacekit.io.ReadOptions;

/** The options that apply to some formats only. */
public enum Flag {
    ENCODING,
    DELIMITER,
    DECIMAL,
    THOUSANDS,
    HEADER_LINE,
    NA,
    SHEET,
    OBJECT;

    boolean isSetIn(ReadOptions options) {
        return switch (this) {
            case ENCODING -> options.encoding().isPresent();
            case DELIMITER -> options.delimiter().isPresent();
            case DECIMAL -> options.decimal().isPresent();
            case THOUSANDS -> options.thousands().isPresent();
            case HEADER_LINE -> options.headerLine().isPresent();
            case NA -> !options.missingTokens().isEmpty();
            case SHEET -> options.sheet().isPresent();
            case OBJECT -> options.object().isPresent();
        };
    }

    String spelling() {
        return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
