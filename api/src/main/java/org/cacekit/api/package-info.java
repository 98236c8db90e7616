/** What all parts of cacekit share: its failures, its progress listener, and the notion of a registered component. */
@NullMarked
package org.cacekit.api;

import org.jspecify.annotations.NullMarked;
