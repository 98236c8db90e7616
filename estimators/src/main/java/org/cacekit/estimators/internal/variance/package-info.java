/** The variance methods. They see blocks, scores and Jacobians, and no estimator. */
@NullMarked
package org.cacekit.estimators.internal.variance;

import org.jspecify.annotations.NullMarked;
