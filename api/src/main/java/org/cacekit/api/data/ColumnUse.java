package org.cacekit.api.data;

/** What an analysis needs a column for, which tells a reader how to type it. */
public enum ColumnUse {
    /** An outcome or a weight: it must hold numbers. */
    NUMBER,
    /** A covariate, assignment or receipt: numbers if it holds numbers, and otherwise text. */
    NUMBER_OR_TEXT,
    /** A subgroup or {@code factor(x)}: like {@link #NUMBER_OR_TEXT}, but a mix of numbers and words is text. */
    CATEGORY,
    /** A cluster or block: text is kept as written, so that "01" and "1" differ. */
    IDENTIFIER,
    /** A column to look at: like {@link #NUMBER_OR_TEXT}, but what that refuses is text, with a warning. */
    ANY
}
