/** From Spark's columns to cacekit's, in pieces of whole clusters. */
@NullMarked
package org.cacekit.spark.internal.read;

import org.jspecify.annotations.NullMarked;
