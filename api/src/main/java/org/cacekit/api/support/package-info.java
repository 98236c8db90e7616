/** Helpers that cacekit's own modules share. Not API. */
@NullMarked
package org.cacekit.api.support;

import org.jspecify.annotations.NullMarked;
