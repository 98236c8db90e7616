/** {@code cacekit serve}, whose protocol is described in docs/protocol.md. */
@NullMarked
package org.cacekit.cli.internal.serve;

import org.jspecify.annotations.NullMarked;
