/** The fits behind a sensitivity analysis. */
@NullMarked
package org.cacekit.diagnostics.sensitivity.internal;

import org.jspecify.annotations.NullMarked;
