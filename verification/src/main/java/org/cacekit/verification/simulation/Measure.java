package org.cacekit.verification.simulation;

/**
 * A figure found by simulation.
 *
 * @param value the figure
 * @param mcError its Monte Carlo standard error, which shrinks with the square root of the number of replications
 */
public record Measure(double value, double mcError) {}
