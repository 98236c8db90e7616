/** Evidence that cacekit and its extensions compute what they claim. */
@NullMarked
package org.cacekit.verification;

import org.jspecify.annotations.NullMarked;
