/** cacekit's estimators on Apache Spark. Start at {@link org.cacekit.spark.SparkCacekit}. */
@NullMarked
package org.cacekit.spark;

import org.jspecify.annotations.NullMarked;
