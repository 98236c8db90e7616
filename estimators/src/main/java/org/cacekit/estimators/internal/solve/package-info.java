/** The solvers, and the inverse of a block's Jacobian that they share with the variances. */
@NullMarked
package org.cacekit.estimators.internal.solve;

import org.jspecify.annotations.NullMarked;
