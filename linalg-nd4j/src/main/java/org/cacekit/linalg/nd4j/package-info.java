/** The native BLAS and LAPACK backend. */
@NullMarked
package org.cacekit.linalg.nd4j;

import org.jspecify.annotations.NullMarked;
