package org.cacekit.api;

import org.jspecify.annotations.Nullable;

/** The request is wrong: an unknown column or id, a value out of range, or options that contradict each other. */
public final class OptionException extends CacekitException {
    private static final long serialVersionUID = 1L;

    /** Creates a failure whose message names the option and the remedy. */
    public OptionException(String message) {
        super(message, null);
    }

    /** Creates a failure that keeps its cause. */
    public OptionException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
