/** From a sample to batches of numbers: covariates become standardized columns, and clusters become units. */
@NullMarked
package org.cacekit.engine.internal.encode;

import org.jspecify.annotations.NullMarked;
