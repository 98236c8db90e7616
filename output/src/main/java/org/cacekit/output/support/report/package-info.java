/** The HTML report, whose templates are in {@code src/main/jte}. Not API. */
@NullMarked
package org.cacekit.output.support.report;

import org.jspecify.annotations.NullMarked;
