/** The JSON and the tidy rows that both command lines write. Not API: the keys and columns are. */
@NullMarked
package org.cacekit.output.support;

import org.jspecify.annotations.NullMarked;
