/** Raw rows in pieces, here or on Spark: what the engine reads. Not API. */
@NullMarked
package org.cacekit.engine.source;

import org.jspecify.annotations.NullMarked;
