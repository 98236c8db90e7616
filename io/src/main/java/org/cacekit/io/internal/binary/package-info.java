/** What the readers of binary formats share. */
@NullMarked
package org.cacekit.io.internal.binary;

import org.jspecify.annotations.NullMarked;
