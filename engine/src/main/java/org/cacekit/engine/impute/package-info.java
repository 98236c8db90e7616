/** Multiple imputation: the completed data sets of an analysis, and the pooling of what they give. */
@NullMarked
package org.cacekit.engine.impute;

import org.jspecify.annotations.NullMarked;
