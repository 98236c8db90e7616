/** The geometry of the report's plots. Positions are percentages, so a plot fits any width while its text keeps its size. */
@NullMarked
package org.cacekit.output.support.report.plot;

import org.jspecify.annotations.NullMarked;
