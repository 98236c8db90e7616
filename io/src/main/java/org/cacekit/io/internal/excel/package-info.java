/** Reads Excel .xlsx workbooks. */
@NullMarked
package org.cacekit.io.internal.excel;

import org.jspecify.annotations.NullMarked;
