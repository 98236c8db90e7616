package org.cacekit.api.spec;

/** What to do about people who lack the outcome or receipt. */
public enum Attrition {
    /** Leave them out of the analysis. */
    DROP,
    /** Let those who respond stand in for them, weighted by one over a fitted chance of responding. */
    WEIGHTS
}
