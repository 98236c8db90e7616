/** The comparisons behind a cross-check. */
@NullMarked
package org.cacekit.verification.crosscheck.internal;

import org.jspecify.annotations.NullMarked;
