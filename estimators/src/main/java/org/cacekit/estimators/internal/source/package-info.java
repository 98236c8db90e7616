/** Raw rows, grouped so that no cluster is split: where an analysis meets a table or a Spark dataset. */
@NullMarked
package org.cacekit.estimators.internal.source;

import org.jspecify.annotations.NullMarked;
