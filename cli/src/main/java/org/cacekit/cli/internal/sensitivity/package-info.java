/** The {@code sensitivity} command. */
@NullMarked
package org.cacekit.cli.internal.sensitivity;

import org.jspecify.annotations.NullMarked;
