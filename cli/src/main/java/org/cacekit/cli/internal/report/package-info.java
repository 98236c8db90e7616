/** The {@code report} command, and the values that its templates show. */
@NullMarked
package org.cacekit.cli.internal.report;

import org.jspecify.annotations.NullMarked;
