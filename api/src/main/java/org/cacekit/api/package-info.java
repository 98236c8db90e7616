/** The failures that cacekit reports, and the listener for its progress. */
@NullMarked
package org.cacekit.api;

import org.jspecify.annotations.NullMarked;
