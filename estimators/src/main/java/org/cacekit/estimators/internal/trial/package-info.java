/** A prepared trial: the vocabulary that estimators use, and the design that the engine sees. */
@NullMarked
package org.cacekit.estimators.internal.trial;

import org.jspecify.annotations.NullMarked;
