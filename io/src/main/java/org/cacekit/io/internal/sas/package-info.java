/** Reads SAS .sas7bdat files. */
@NullMarked
package org.cacekit.io.internal.sas;

import org.jspecify.annotations.NullMarked;
