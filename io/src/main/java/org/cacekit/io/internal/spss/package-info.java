/** Reads SPSS .sav and .zsav files. */
@NullMarked
package org.cacekit.io.internal.spss;

import org.jspecify.annotations.NullMarked;
