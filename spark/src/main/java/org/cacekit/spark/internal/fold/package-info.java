/** Passes over data that lie on executors. */
@NullMarked
package org.cacekit.spark.internal.fold;

import org.jspecify.annotations.NullMarked;
