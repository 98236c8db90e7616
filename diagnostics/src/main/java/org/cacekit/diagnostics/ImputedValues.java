package org.cacekit.diagnostics;

import java.io.Serializable;

/**
 * A covariate's imputed values beside its observed ones, in one arm of the whole trial and in the first completed data set.
 * They need not agree, since who lacks a value may depend on what is observed.
 *
 * @param term the covariate, or one level of it, whose mean is then its share
 * @param arm the arm's value or label
 * @param observed the values that the data had
 * @param imputed the values that fill its gaps
 */
public record ImputedValues(String term, String arm, Values observed, Values imputed) implements Serializable {
    /**
     * Some values, unweighted.
     *
     * @param people how many they are
     * @param mean their mean
     * @param sd their standard deviation, with that number as divisor
     */
    public record Values(long people, double mean, double sd) implements Serializable {}
}
