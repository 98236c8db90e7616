package org.cacekit.api.spec;

/** What to do about people who lack a covariate. */
public enum Missing {
    /** Keep them: a number is filled with its mean and gains an indicator, and a category gains a level. */
    INDICATOR,
    /** Leave them out of the analysis. */
    DROP,
    /** Draw several completed data sets by chained equations, analyse each, and pool the results by Rubin's rules. */
    IMPUTE
}
