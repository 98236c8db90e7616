/** The built-in estimators and receipt models, as formulas on the public SPI. */
@NullMarked
package org.cacekit.estimators.internal;

import org.jspecify.annotations.NullMarked;
