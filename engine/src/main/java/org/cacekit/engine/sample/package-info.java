/** The first step, as other modules see it: who is in an analysis. The work is in {@code internal.sample}. */
@NullMarked
package org.cacekit.engine.sample;

import org.jspecify.annotations.NullMarked;
