/** The results of {@code estimate} in each format. Not API. */
@NullMarked
package org.cacekit.output.support.estimate;

import org.jspecify.annotations.NullMarked;
