/** The commands {@code estimate} and {@code list}. */
@NullMarked
package org.cacekit.cli.internal.estimate;

import org.jspecify.annotations.NullMarked;
