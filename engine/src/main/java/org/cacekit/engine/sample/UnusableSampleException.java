package org.cacekit.engine.sample;

import org.cacekit.api.result.Sample;

/** One outcome's or subgroup's sample supports no estimate at all, though others may. */
public final class UnusableSampleException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Sample sample;
    private final String reason;

    public UnusableSampleException(Sample sample, String reason) {
        super(reason);
        this.sample = sample;
        this.reason = reason;
    }

    public Sample sample() {
        return sample;
    }

    public String reason() {
        return reason;
    }
}
