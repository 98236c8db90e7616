/** Raw rows in pieces, here or on Spark: what the engine reads. Not API. */
@NullMarked
package org.cacekit.api.support.source;

import org.jspecify.annotations.NullMarked;
