/** Results as text for a terminal, Markdown and CSV. Users' text is made safe here, and nowhere else. */
@NullMarked
package org.cacekit.cli.internal.output;

import org.jspecify.annotations.NullMarked;
