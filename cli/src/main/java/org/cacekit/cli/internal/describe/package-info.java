/** The describe command. */
@NullMarked
package org.cacekit.cli.internal.describe;

import org.jspecify.annotations.NullMarked;
