/** What to estimate, from which columns, and how. */
@NullMarked
package org.cacekit.api.spec;

import org.jspecify.annotations.NullMarked;
