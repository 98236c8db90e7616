/** The geometry of the report's plots. Positions are percentages, so a plot fits any width while its text keeps its size. */
@NullMarked
package org.cacekit.cli.internal.report.plot;

import org.jspecify.annotations.NullMarked;
