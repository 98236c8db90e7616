/** From a specification to results: every estimator on every outcome and subgroup. */
@NullMarked
package org.cacekit.estimators.internal.analysis;

import org.jspecify.annotations.NullMarked;
