/** The expressions of --where and --define: parsed to a tree, and worked out a column at a time. */
@NullMarked
package org.cacekit.io.internal.expression;

import org.jspecify.annotations.NullMarked;
