/** The last step: what is computed across analyses, such as adjusted p-values and tests of equal effects. */
@NullMarked
package org.cacekit.engine.internal.pool;

import org.jspecify.annotations.NullMarked;
