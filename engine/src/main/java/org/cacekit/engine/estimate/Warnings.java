package org.cacekit.engine.estimate;

import java.util.List;
import java.util.stream.Stream;
import org.cacekit.api.result.Warning;

/** Joins the warnings of analyses that are shown as one. */
public final class Warnings {
    private Warnings() {}

    /** A finding that both give is said once, for the estimates of both. */
    public static void add(Warning warning, List<Warning> warnings) {
        for (int w = 0; w < warnings.size(); w++) {
            Warning earlier = warnings.get(w);
            if (earlier.code().equals(warning.code()) && earlier.message().equals(warning.message())) {
                warnings.set(
                        w,
                        new Warning(
                                warning.code(),
                                warning.message(),
                                Stream.concat(warning.doubts().stream(), earlier.doubts().stream())
                                        .distinct()
                                        .toList()));
                return;
            }
        }
        warnings.add(warning);
    }
}
