/** The {@code report} command. */
@NullMarked
package org.cacekit.cli.internal.report;

import org.jspecify.annotations.NullMarked;
