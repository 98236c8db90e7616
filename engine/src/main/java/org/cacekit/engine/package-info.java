/**
 * From a table to solved equations and their variances. {@link org.cacekit.engine.Engine} holds the registered parts and
 * starts a {@link org.cacekit.engine.Run}, which takes data through the steps. Each step has a package of its own.
 *
 * <p><b>It is not API.</b> Any release may change it. Use {@code org.cacekit.estimators.Cacekit} and {@code org.cacekit.api}.
 */
@NullMarked
package org.cacekit.engine;

import org.jspecify.annotations.NullMarked;
