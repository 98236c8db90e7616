/** The solvers, and the inverse of a block's Jacobian that they share with the variances. */
@NullMarked
package org.cacekit.engine.internal.solve;

import org.jspecify.annotations.NullMarked;
