/** What the two command lines share. Not API: the options themselves are. */
@NullMarked
package org.cacekit.options;

import org.jspecify.annotations.NullMarked;
