package org.cacekit.api;

import org.jspecify.annotations.Nullable;

/** The data cannot be read or analysed as they are. */
public final class DataException extends CacekitException {
    private static final long serialVersionUID = 1L;

    /** Creates a failure whose message names the place and the remedy. */
    public DataException(String message) {
        super(message, null);
    }

    /** Creates a failure that keeps its cause. */
    public DataException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
