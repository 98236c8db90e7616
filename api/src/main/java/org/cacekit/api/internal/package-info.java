/** Helpers that cacekit's own modules share. Not API. */
@NullMarked
package org.cacekit.api.internal;

import org.jspecify.annotations.NullMarked;
