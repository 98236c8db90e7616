/** Reads data files into tables. */
@NullMarked
package org.cacekit.io;

import org.jspecify.annotations.NullMarked;
