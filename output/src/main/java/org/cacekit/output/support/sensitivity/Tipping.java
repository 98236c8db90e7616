package org.cacekit.output.support.sensitivity;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.cacekit.diagnostics.sensitivity.Direction;
import org.cacekit.diagnostics.sensitivity.Surface;
import org.jspecify.annotations.Nullable;

/** A tipping point, of the estimate or of its interval, or the reason why there is none. */
record Tipping(
        Direction direction,
        boolean ofInterval,
        Surface.@Nullable Point point,
        @Nullable String reason) {
    /** Returns the estimate's and then the interval's, for each direction. */
    static List<Tipping> all(Surface surface) {
        return Stream.of(Direction.values())
                .flatMap(direction -> Stream.of(of(surface, direction, false), of(surface, direction, true)))
                .toList();
    }

    static Tipping of(Surface surface, Direction direction, boolean ofInterval) {
        OptionalDouble position =
                ofInterval ? surface.intervalTippingPoint(direction) : surface.estimateTippingPoint(direction);
        if (position.isPresent()) {
            double at = position.getAsDouble();
            return new Tipping(direction, ofInterval, surface.at(direction.delta1(at), direction.delta0(at)), null);
        }
        String reason = surface.moves(direction)
                ? (ofInterval ? "the interval's nearer end" : "the estimate") + " does not reach "
                        + SensitivityWords.target(surface.nullValue()) + " within " + Surface.REACH
                        + " standard deviations"
                : "the estimate does not change with it in this trial";
        return new Tipping(direction, ofInterval, null, reason);
    }

    String directionId() {
        return direction.name().toLowerCase(Locale.ROOT);
    }

    String target() {
        return ofInterval ? "interval" : "estimate";
    }
}
