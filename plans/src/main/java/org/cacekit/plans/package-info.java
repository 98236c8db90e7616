/** Runs a study's analyses from a plan. Start at {@link org.cacekit.plans.Plan}. */
@NullMarked
package org.cacekit.plans;

import org.jspecify.annotations.NullMarked;
