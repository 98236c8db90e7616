/** Repeats an analysis on every backend and solver, and checks its Jacobians. */
@NullMarked
package org.cacekit.verification.crosscheck;

import org.jspecify.annotations.NullMarked;
