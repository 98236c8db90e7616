/** A sensitivity analysis in each format. Not API. */
@NullMarked
package org.cacekit.output.support.sensitivity;

import org.jspecify.annotations.NullMarked;
