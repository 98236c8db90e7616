/** What the readers of all formats share: the input, the limits, and the rules that turn cells into columns. */
@NullMarked
package org.cacekit.io.internal;

import org.jspecify.annotations.NullMarked;
