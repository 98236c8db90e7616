/** The checks that every analysis runs on its own estimates. They use nothing that a plug-in cannot. */
@NullMarked
package org.cacekit.estimators.internal.checks;

import org.jspecify.annotations.NullMarked;
