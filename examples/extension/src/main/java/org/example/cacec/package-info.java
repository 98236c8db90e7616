/** A cacekit plug-in with one estimator. */
@NullMarked
package org.example.cacec;

import org.jspecify.annotations.NullMarked;
