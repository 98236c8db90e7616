/** The computations behind the diagnostics. Nothing here is promised to stay. */
@NullMarked
package org.cacekit.diagnostics.internal;

import org.jspecify.annotations.NullMarked;
