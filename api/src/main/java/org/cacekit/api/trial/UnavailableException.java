package org.cacekit.api.trial;

/** Thrown by an estimator that a trial cannot support. The analysis reports the reason and goes on with the others. */
public final class UnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Gives the reason in one line. */
    public UnavailableException(String reason) {
        super(reason);
    }
}
