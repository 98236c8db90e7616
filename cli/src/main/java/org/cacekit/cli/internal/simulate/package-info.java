/** The commands that draw trials: {@code generate} and {@code simulate}. */
@NullMarked
package org.cacekit.cli.internal.simulate;

import org.jspecify.annotations.NullMarked;
