/** Tables from the results of database queries. */
@NullMarked
package org.cacekit.io.jdbc;

import org.jspecify.annotations.NullMarked;
