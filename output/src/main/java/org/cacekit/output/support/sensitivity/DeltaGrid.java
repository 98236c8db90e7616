package org.cacekit.output.support.sensitivity;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cacekit.api.spec.Scale;
import org.cacekit.diagnostics.sensitivity.Surface;

/** The deltas to show, in standard deviations of the outcome or in its units. */
public record DeltaGrid(List<Double> delta1, List<Double> delta0, boolean inSds) {
    /** The values of each delta that are shown unless others are given, in standard deviations. */
    public static final List<Double> DEFAULT_SDS = List.of(-0.5, -0.25, 0.0, 0.25, 0.5);

    /** Returns every combination, with delta0 changing fastest. A ratio has none where it is not positive. */
    List<Surface.Point> points(Surface surface, double sd) {
        double unit = inSds ? sd : 1;
        return delta1.stream()
                .flatMap(one -> delta0.stream().flatMap(zero -> point(surface, one * unit, zero * unit).stream()))
                .toList();
    }

    DeltaGrid withoutDelta1() {
        return new DeltaGrid(List.of(0.0), delta0, inSds);
    }

    DeltaGrid withoutDelta0() {
        return new DeltaGrid(delta1, List.of(0.0), inSds);
    }

    /** Returns the options that give this grid, by name without dashes. */
    public Map<String, Object> describe() {
        Map<String, Object> options = new LinkedHashMap<>();
        options.put("delta1-grid", list(delta1));
        options.put("delta0-grid", list(delta0));
        options.put("grid-units", inSds ? "sd" : "outcome");
        return options;
    }

    private static String list(List<Double> values) {
        return values.stream().map(String::valueOf).collect(Collectors.joining(","));
    }

    private static Optional<Surface.Point> point(Surface surface, double delta1, double delta0) {
        return surface.scale() == Scale.RATIO ? surface.find(delta1, delta0) : Optional.of(surface.at(delta1, delta0));
    }
}
