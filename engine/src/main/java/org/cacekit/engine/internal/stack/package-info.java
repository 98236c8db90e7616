/** The engine that solves any stack and turns its variance into tests and intervals. It knows nothing of trials. */
@NullMarked
package org.cacekit.engine.internal.stack;

import org.jspecify.annotations.NullMarked;
