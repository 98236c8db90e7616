/** The streams of a command, and its progress bar. */
@NullMarked
package org.cacekit.cli.internal.console;

import org.jspecify.annotations.NullMarked;
