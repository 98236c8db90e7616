/** Documents, figures and their formats, shared with the command lines. Users' text is made safe here. Not API. */
@NullMarked
package org.cacekit.output.support;

import org.jspecify.annotations.NullMarked;
