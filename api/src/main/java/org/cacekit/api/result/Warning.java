package org.cacekit.api.result;

import java.io.Serializable;

/**
 * Something that the user should know before relying on a result.
 *
 * @param code a stable name for the kind of warning, in lower case with hyphens
 * @param message one line in plain words
 */
public record Warning(String code, String message) implements Serializable {}
