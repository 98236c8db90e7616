/** The {@code diagnose} command. */
@NullMarked
package org.cacekit.cli.internal.diagnose;

import org.jspecify.annotations.NullMarked;
