/** Choosing covariates by cross-validated lasso. */
@NullMarked
package org.cacekit.diagnostics.selection;

import org.jspecify.annotations.NullMarked;
