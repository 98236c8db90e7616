package org.cacekit.diagnostics.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.UnavailableException;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.InfluenceMethod;
import org.cacekit.common.Indices;
import org.cacekit.engine.estimate.Target;
import org.cacekit.engine.model.ModelledTrial;
import org.cacekit.engine.model.Study;

/** Finds each {@link Response} from one stack, which holds the estimators at a few deltas and their shared models once. */
final class JointProbes {
    private static final List<Deltas> POINTS = List.of(Deltas.ORIGIN, Deltas.UP1, Deltas.UP0, Deltas.CHECK);

    private final Map<String, Map<Deltas, Target>> targets;
    private final InfluenceMethod method;
    private final Fit fit;

    /** For each linear part of each estimator: its origin, its two slopes, and what they miss at the check. */
    private final List<Estimand> terms = new ArrayList<>();

    private final Map<String, Integer> starts = new HashMap<>();
    private final double[][] products;

    private JointProbes(Map<String, Map<Deltas, Target>> targets, Fit fit, InfluenceMethod method) {
        this.targets = targets;
        this.fit = fit;
        this.method = method;
        targets.forEach((id, at) -> {
            if (at.values().stream().allMatch(target -> Deltas.hasLinearParts(target, fit))) {
                starts.put(id, terms.size());
                IntStream.range(0, parts(id, Deltas.ORIGIN).size()).forEach(part -> addTerms(id, part));
            }
        });
        products =
                terms.isEmpty() ? new double[0][] : method.influence(fit, terms).products(fit, terms.size());
    }

    /** Solves the stack, unless an estimator makes blocks of its own whose names would then clash. */
    static Optional<JointProbes> of(Study study, List<Estimator> estimators, InfluenceMethod method) {
        Map<String, Map<Deltas, Target>> targets = new LinkedHashMap<>();
        List<Estimand> all = new ArrayList<>();
        List<Block> blocks;
        try {
            for (Deltas point : POINTS) {
                ModelledTrial trial = point.trial(study);
                for (Estimator estimator : estimators) {
                    Target target = Target.of(estimator, trial);
                    targets.computeIfAbsent(target.id(), id -> new HashMap<>()).put(point, target);
                    all.add(target.estimand());
                }
            }
            blocks = Stacks.of(all);
        } catch (IllegalArgumentException | UnavailableException leftToSeparateFits) {
            return Optional.empty();
        }
        return Optional.of(new JointProbes(targets, study.trial().solve(blocks), method));
    }

    /**
     * Returns the response that passes through an estimate at the origin.
     *
     * @throws UnavailableException if the estimator has none
     */
    Response response(Estimate origin) {
        String id = origin.estimator();
        Integer start = starts.get(id);
        if (start == null) {
            throw Deltas.notLinear();
        }
        List<Estimand> parts = parts(id, Deltas.ORIGIN);
        List<Plane> planes = new ArrayList<>();
        for (int k = 0; k < parts.size(); k++) {
            int part = k;
            planes.add(Deltas.checkedPlane(
                    point -> parts(id, point).get(part).value(fit.solution().parameters())));
            int first = start + POINTS.size() * k;
            if (!(products[first + 3][first + 3] <= 1e-10 * products[first][first])) {
                throw Probes.refusal(method);
            }
        }
        Response.Quotient estimate = Response.Quotient.of(planes);
        int[] own = IntStream.range(0, POINTS.size() * parts.size())
                .filter(k -> k % POINTS.size() != 3)
                .map(k -> start + k)
                .toArray();
        double[][] v =
                Arrays.stream(own).mapToObj(k -> Indices.pick(products[k], own)).toArray(double[][]::new);
        return new Response(
                estimate,
                parts.size() == 1
                        ? quadratic(v, origin)
                        : new RatioSpread(estimate, v, parts.get(0), parts.get(1), fit, method)
                                .through(origin.stdError(), df(origin)));
    }

    /** A method's scale and degrees of freedom do not depend on the outcomes, so those at the origin hold throughout. */
    private Response.Spread quadratic(double[][] v, Estimate origin) {
        double c = origin.stdError() * origin.stdError() / v[0][0];
        return new Response.Quadratic(
                new Plane(c * v[0][0], 2 * c * v[0][1], 2 * c * v[0][2]),
                c * v[1][1],
                c * v[2][2],
                2 * c * v[1][2],
                df(origin));
    }

    private double df(Estimate origin) {
        if (origin.exactDf() == null) {
            throw Probes.refusal(method);
        }
        return origin.exactDf();
    }

    private void addTerms(String id, int part) {
        Estimand origin = parts(id, Deltas.ORIGIN).get(part);
        Estimand slope1 = parts(id, Deltas.UP1).get(part).minus(origin);
        Estimand slope0 = parts(id, Deltas.UP0).get(part).minus(origin);
        Estimand predicted = origin.plus(slope1.times(Estimand.constant(Deltas.CHECK.delta1())))
                .plus(slope0.times(Estimand.constant(Deltas.CHECK.delta0())));
        terms.addAll(List.of(
                origin, slope1, slope0, parts(id, Deltas.CHECK).get(part).minus(predicted)));
    }

    private List<Estimand> parts(String id, Deltas point) {
        return Deltas.linearParts(
                Objects.requireNonNull(Objects.requireNonNull(targets.get(id)).get(point)));
    }
}
