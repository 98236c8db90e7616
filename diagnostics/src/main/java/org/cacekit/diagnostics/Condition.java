package org.cacekit.diagnostics;

import java.util.Locale;

/** One arm of the trial, and with it one of the two receipt models. */
public enum Condition {
    /** The treatment arm, whose receipt model gives e1. */
    TREATMENT,
    /** The control arm, whose receipt model gives e0. */
    CONTROL;

    /** Returns {@code treatment} or {@code control}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
