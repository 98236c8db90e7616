/** How far ignorability must fail to change a conclusion. */
@NullMarked
package org.cacekit.diagnostics.sensitivity;

import org.jspecify.annotations.NullMarked;
