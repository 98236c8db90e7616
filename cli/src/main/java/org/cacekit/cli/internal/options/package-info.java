/** Groups of options that several commands take. */
@NullMarked
package org.cacekit.cli.internal.options;

import org.jspecify.annotations.NullMarked;
