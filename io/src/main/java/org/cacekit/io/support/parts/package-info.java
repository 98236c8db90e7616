/** The readers' rules, for data that lie in many parts, as on Spark. Not API. */
@NullMarked
package org.cacekit.io.support.parts;

import org.jspecify.annotations.NullMarked;
