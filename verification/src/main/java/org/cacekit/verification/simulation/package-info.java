/** Draws trials whose true effects are known, and measures how estimators fare in them. */
@NullMarked
package org.cacekit.verification.simulation;

import org.jspecify.annotations.NullMarked;
