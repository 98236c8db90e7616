/** Helpers that cacekit's own modules share. Not API. */
@NullMarked
package org.cacekit.common;

import org.jspecify.annotations.NullMarked;
