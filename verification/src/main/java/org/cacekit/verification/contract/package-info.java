/** The tests that every backend, estimator and block must pass. They need AssertJ, and work under any test framework. */
@NullMarked
package org.cacekit.verification.contract;

import org.jspecify.annotations.NullMarked;
