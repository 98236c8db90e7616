/** From a table to solved equations and their variances. This package is what cacekit's other modules see of the engine:
 * {@link org.cacekit.engine.Engine} starts a {@link org.cacekit.engine.Run}, which opens data as {@link org.cacekit.engine.PreparedData}; each {@link org.cacekit.engine.Study} is one outcome in one subgroup, on which an {@link org.cacekit.engine.Estimation} defines, solves and assesses estimators.
 *
 * <p><b>It is not API.</b> Any release may change it. Use {@code org.cacekit.estimators.Cacekit} and {@code org.cacekit.api}. */
@NullMarked
package org.cacekit.engine;

import org.jspecify.annotations.NullMarked;
