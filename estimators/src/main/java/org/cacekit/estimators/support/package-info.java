/** What the checks of an estimate share with the diagnostics. It is not API. */
@NullMarked
package org.cacekit.estimators.support;

import org.jspecify.annotations.NullMarked;
