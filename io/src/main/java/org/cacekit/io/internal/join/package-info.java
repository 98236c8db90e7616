/** Matches the rows of two files by a key, and accounts for those with no partner. */
@NullMarked
package org.cacekit.io.internal.join;

import org.jspecify.annotations.NullMarked;
