/** The diagnostics in each format. Not API. */
@NullMarked
package org.cacekit.output.support.diagnose;

import org.jspecify.annotations.NullMarked;
