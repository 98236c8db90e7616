/** The rules for typing text, for cacekit's other modules. Do not rely on it: it may change in any release. */
@NullMarked
package org.cacekit.io.support;

import org.jspecify.annotations.NullMarked;
