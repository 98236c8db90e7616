/** The third step: the trial in which parts write their blocks, and its models of receipt and response. */
@NullMarked
package org.cacekit.engine.model;

import org.jspecify.annotations.NullMarked;
