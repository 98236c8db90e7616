/** The two stages of selection, and the lasso's paths. */
@NullMarked
package org.cacekit.diagnostics.selection.internal;

import org.jspecify.annotations.NullMarked;
