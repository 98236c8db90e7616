/** The interface to linear algebra, in plain arrays of doubles. */
@NullMarked
package org.cacekit.api.linalg;

import org.jspecify.annotations.NullMarked;
