/** The interface for estimators: formulas in a trial's assignment, receipt, outcome and fitted probabilities. */
@NullMarked
package org.cacekit.api.trial;

import org.jspecify.annotations.NullMarked;
