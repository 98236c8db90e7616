/** A receipt model that is fitted out of fold. */
@NullMarked
package org.example.crossfit;

import org.jspecify.annotations.NullMarked;
