/** The workings of the estimators module, which cacekit's other modules share. Nothing here or below is API. */
@NullMarked
package org.cacekit.estimators.internal;

import org.jspecify.annotations.NullMarked;
