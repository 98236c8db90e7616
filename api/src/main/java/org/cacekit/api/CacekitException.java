package org.cacekit.api;

import org.jspecify.annotations.Nullable;

/** A failure whose message is one line for the user: what is wrong, where, and what to do about it. */
public abstract class CacekitException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Creates a failure with its message and, if there is one, its cause. */
    protected CacekitException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
