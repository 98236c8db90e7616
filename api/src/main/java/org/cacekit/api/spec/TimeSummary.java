package org.cacekit.api.spec;

/** What is compared between the arms when the outcome is a time that may be censored. */
public enum TimeSummary {
    /** The mean time without the event, up to the horizon: the restricted mean. */
    MEAN,
    /** The chance of the event by the horizon. */
    RISK
}
