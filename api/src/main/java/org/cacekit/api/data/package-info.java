/** Tables of named columns: what readers produce and analyses consume. */
@NullMarked
package org.cacekit.api.data;

import org.jspecify.annotations.NullMarked;
