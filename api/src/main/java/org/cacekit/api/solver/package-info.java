/** The interface for methods that find the root of a stack of blocks. */
@NullMarked
package org.cacekit.api.solver;

import org.jspecify.annotations.NullMarked;
