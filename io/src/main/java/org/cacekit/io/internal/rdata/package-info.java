/** Reads the data frames in R's .rds, .rda and .RData files, whose format the manual "R Internals" describes. */
@NullMarked
package org.cacekit.io.internal.rdata;

import org.jspecify.annotations.NullMarked;
