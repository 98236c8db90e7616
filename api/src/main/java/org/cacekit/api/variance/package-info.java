/** The interface for methods that turn a solved stack into standard errors. */
@NullMarked
package org.cacekit.api.variance;

import org.jspecify.annotations.NullMarked;
