/** Data in pieces, and passes over them on threads. Spark implements the same interface. */
@NullMarked
package org.cacekit.engine.internal.fold;

import org.jspecify.annotations.NullMarked;
