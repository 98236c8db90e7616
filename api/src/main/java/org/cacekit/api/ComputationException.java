package org.cacekit.api;

import org.jspecify.annotations.Nullable;

/** A fit did not converge, or the chosen backend cannot run. */
public final class ComputationException extends CacekitException {
    private static final long serialVersionUID = 1L;

    /** Creates a failure whose message names the model or backend and the remedy. */
    public ComputationException(String message) {
        super(message, null);
    }

    /** Creates a failure that keeps its cause. */
    public ComputationException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
