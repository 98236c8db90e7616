/** Where completed data sets come from: chained equations, or a table in which they are stacked. */
@NullMarked
package org.cacekit.engine.internal.impute;

import org.jspecify.annotations.NullMarked;
