/** The command that spark-submit runs. */
@NullMarked
package org.cacekit.spark.internal.command;

import org.jspecify.annotations.NullMarked;
