/** Checks of the receipt models, sensitivity to ignorability, and covariate selection. */
@NullMarked
package org.cacekit.diagnostics;

import org.jspecify.annotations.NullMarked;
