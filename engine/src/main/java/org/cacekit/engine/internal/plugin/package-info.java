/** Finds out which jars the plug-ins came from. */
@NullMarked
package org.cacekit.engine.internal.plugin;

import org.jspecify.annotations.NullMarked;
