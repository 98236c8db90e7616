package org.cacekit.api.result;

import java.io.Serializable;
import org.cacekit.api.spec.Specification;
import org.jspecify.annotations.Nullable;

/**
 * What made a result.
 *
 * @param version cacekit's version
 * @param input the name of the data
 * @param sha256 the SHA-256 of the data, if they came from a file or a stream
 * @param specification the analysis, with its backend named in its settings
 */
public record Provenance(
        String version, String input, @Nullable String sha256, Specification specification) implements Serializable {}
