/** The reading and running of plans, which the command line shares. Not API. */
@NullMarked
package org.cacekit.plans.support;

import org.jspecify.annotations.NullMarked;
