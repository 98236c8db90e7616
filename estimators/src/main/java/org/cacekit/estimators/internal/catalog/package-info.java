/** The built-in estimators. */
@NullMarked
package org.cacekit.estimators.internal.catalog;

import org.jspecify.annotations.NullMarked;
