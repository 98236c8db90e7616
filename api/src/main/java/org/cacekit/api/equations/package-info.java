/** Estimating equations: blocks, their parameters and the data they sum over. Nothing here knows of trials. */
@NullMarked
package org.cacekit.api.equations;

import org.jspecify.annotations.NullMarked;
