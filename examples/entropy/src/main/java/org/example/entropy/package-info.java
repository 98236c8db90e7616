/** Entropy balancing as a receipt model. */
@NullMarked
package org.example.entropy;

import org.jspecify.annotations.NullMarked;
