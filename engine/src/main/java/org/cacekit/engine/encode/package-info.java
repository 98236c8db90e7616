/** The second step, as other modules see it: the columns and batches of a sample. The work is in {@code internal.encode}. */
@NullMarked
package org.cacekit.engine.encode;

import org.jspecify.annotations.NullMarked;
