/** The entry point, {@link org.cacekit.estimators.Cacekit}, and its Guice module. */
@NullMarked
package org.cacekit.estimators;

import org.jspecify.annotations.NullMarked;
