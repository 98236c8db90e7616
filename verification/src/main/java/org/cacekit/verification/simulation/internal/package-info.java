/** The comparison with the published simulation tables. */
@NullMarked
package org.cacekit.verification.simulation.internal;

import org.jspecify.annotations.NullMarked;
