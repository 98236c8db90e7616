package org.cacekit.io.internal.text;

/**
 * A stretch of whole rows, which one thread parses.
 *
 * @param firstRow the table's row for the first one here that is not blank
 * @param rows the number of those that are not blank
 * @param plain whether {@link PlainParser} can split them all
 */
record Chunk(long offset, int length, int firstRow, int rows, boolean plain) {}
