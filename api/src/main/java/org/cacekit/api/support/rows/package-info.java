/** Work on the rows of a batch that blocks and variances share. Not API. */
@NullMarked
package org.cacekit.api.support.rows;

import org.jspecify.annotations.NullMarked;
