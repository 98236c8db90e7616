/** The command line's entry point and what its commands share. The commands and their options are the API; no class is. */
@NullMarked
package org.cacekit.cli.internal;

import org.jspecify.annotations.NullMarked;
