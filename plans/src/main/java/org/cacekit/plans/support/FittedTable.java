package org.cacekit.plans.support;

import org.cacekit.output.support.Format;
import org.cacekit.output.support.estimate.PrintableResults;

/**
 * A plan's table, with its results.
 *
 * @param shownAs its format on standard output
 * @param save writes its files and those of its analyses
 */
public record FittedTable(PrintableResults results, Format shownAs, Runnable save) {}
