/** The {@code crosscheck} command. */
@NullMarked
package org.cacekit.cli.internal.crosscheck;

import org.jspecify.annotations.NullMarked;
