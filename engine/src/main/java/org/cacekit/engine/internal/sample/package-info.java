/** From raw rows to a sample: the checks of the design, who is analysed, and with what weight. */
@NullMarked
package org.cacekit.engine.internal.sample;

import org.jspecify.annotations.NullMarked;
