/** The backend that runs on ND4J, and tables from its arrays. */
@NullMarked
package org.cacekit.linalg.nd4j;

import org.jspecify.annotations.NullMarked;
