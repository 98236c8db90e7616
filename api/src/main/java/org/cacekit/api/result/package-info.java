/** What an analysis returns. Later releases may add components to these records, and keep the old constructors. */
@NullMarked
package org.cacekit.api.result;

import org.jspecify.annotations.NullMarked;
