/** Reads Stata .dta files. */
@NullMarked
package org.cacekit.io.internal.stata;

import org.jspecify.annotations.NullMarked;
