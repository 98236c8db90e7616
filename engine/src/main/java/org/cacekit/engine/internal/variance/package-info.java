/** The variance methods. They see blocks, scores and Jacobians, and no estimator. */
@NullMarked
package org.cacekit.engine.internal.variance;

import org.jspecify.annotations.NullMarked;
