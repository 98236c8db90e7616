package org.cacekit.api.result;

import java.io.Serializable;
import java.util.List;
import org.cacekit.api.data.Step;
import org.cacekit.api.spec.Specification;
import org.jspecify.annotations.Nullable;

/**
 * What made a result.
 *
 * @param version cacekit's version
 * @param input the name of the data
 * @param sha256 the SHA-256 of the data, if they came from a file or a stream
 * @param specification the analysis, with its backend named in its settings
 * @param steps the filters and definitions that were applied to the data, in order
 * @param labels the labels that the data give to their columns and values
 */
public record Provenance(
        String version,
        String input,
        @Nullable String sha256,
        Specification specification,
        List<Step> steps,
        Labels labels)
        implements Serializable {
    /** Keeps a copy of the steps. */
    public Provenance {
        steps = List.copyOf(steps);
    }

    /** Creates the provenance of data that were analysed as they were read. */
    public Provenance(String version, String input, @Nullable String sha256, Specification specification) {
        this(version, input, sha256, specification, List.of(), Labels.NONE);
    }
}
