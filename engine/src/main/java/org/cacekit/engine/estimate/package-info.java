/** The step from a solved stack to estimates, their intervals and their caveats. */
@NullMarked
package org.cacekit.engine.estimate;

import org.jspecify.annotations.NullMarked;
