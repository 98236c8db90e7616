/** The reader of delimited text: CSV, TSV and their dialects. */
@NullMarked
package org.cacekit.io.internal.text;

import org.jspecify.annotations.NullMarked;
