package org.cacekit.output.support;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.cacekit.api.result.Warning;

/** The warnings of several analyses as lines of text. */
public final class WarningLines {
    private WarningLines() {}

    /** A warning that every analysis has is given once. The others say which analysis they concern. */
    public static <A> List<String> of(List<A> analyses, Function<A, List<Warning>> warnings, Function<A, String> name) {
        Set<String> lines = new LinkedHashSet<>();
        for (A analysis : analyses) {
            for (Warning warning : warnings.apply(analysis)) {
                boolean general = analyses.stream()
                        .allMatch(other -> warnings.apply(other).contains(warning));
                lines.add((general ? "" : name.apply(analysis) + ": ") + warning.message());
            }
        }
        return List.copyOf(lines);
    }
}
