/** Results as text, Markdown, LaTeX, Excel, JSON, CSV and the HTML report. */
@NullMarked
package org.cacekit.output;

import org.jspecify.annotations.NullMarked;
