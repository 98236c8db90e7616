/** The pure-Java backend. */
@NullMarked
package org.cacekit.linalg.ejml;

import org.jspecify.annotations.NullMarked;
