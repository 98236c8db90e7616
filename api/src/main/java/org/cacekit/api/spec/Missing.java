package org.cacekit.api.spec;

/** What to do about people who lack a covariate. */
public enum Missing {
    /** Keep them: a number is filled with its mean and gains an indicator, and a category gains a level. */
    INDICATOR,
    /** Leave them out of the analysis. */
    DROP
}
