/** The options of an analysis and what they come to, for plans and for the command line alike. Not API. */
@NullMarked
package org.cacekit.plans.support.options;

import org.jspecify.annotations.NullMarked;
