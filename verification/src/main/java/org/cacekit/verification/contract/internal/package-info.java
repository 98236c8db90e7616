/** The checks that make up the contracts. */
@NullMarked
package org.cacekit.verification.contract.internal;

import org.jspecify.annotations.NullMarked;
