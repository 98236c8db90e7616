/** Reads Parquet files. */
@NullMarked
package org.cacekit.io.internal.parquet;

import org.jspecify.annotations.NullMarked;
