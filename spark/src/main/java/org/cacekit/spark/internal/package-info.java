/** Not part of the API: the source that Spark's data make, and the shapes of results. */
@NullMarked
package org.cacekit.spark.internal;

import org.jspecify.annotations.NullMarked;
