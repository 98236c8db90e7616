/** What a table holds, for someone who has not seen it yet. */
@NullMarked
package org.cacekit.io.describe;

import org.jspecify.annotations.NullMarked;
