/** The standard blocks of estimating equations: logit, least squares and mean. */
@NullMarked
package org.cacekit.estimators.blocks;

import org.jspecify.annotations.NullMarked;
