/** The simulation tables of Schochet (2022), repeated and compared for the command line. Not API. */
@NullMarked
package org.cacekit.verification.support;

import org.jspecify.annotations.NullMarked;
