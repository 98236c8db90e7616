/** The options and JSON that the command line and the Spark job share. Only they bring picocli and Jackson. */
@NullMarked
package org.cacekit.estimators.internal.command;

import org.jspecify.annotations.NullMarked;
