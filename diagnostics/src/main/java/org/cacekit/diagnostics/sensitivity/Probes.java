package org.cacekit.diagnostics.sensitivity;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cacekit.api.OptionException;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.UnavailableException;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.Uncertainty;
import org.cacekit.api.variance.Uncertainty.Draws;
import org.cacekit.api.variance.Uncertainty.StandardError;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.common.Names;
import org.cacekit.engine.Run;
import org.cacekit.engine.estimate.Estimation;
import org.cacekit.engine.estimate.Intervals;
import org.cacekit.engine.model.Study;

/** Finds each {@link Response} from separate fits at a few deltas, where one stack cannot give it. */
final class Probes {
    private static final double CHECK_TOLERANCE = 1e-5;

    private final Study study;
    private final List<Estimator> estimators;
    private final VarianceMethod method;
    private final Map<Deltas, Map<String, List<Probe>>> fits = new HashMap<>();

    /** One linear part of an estimate. */
    private record Probe(double value, Uncertainty uncertainty) {}

    Probes(Study study, List<Estimator> estimators, Run run) {
        this.study = study;
        this.estimators = estimators;
        // A shortcut that only some of the fits took would bend the surface, so take the method that it stands for.
        VarianceMethod chosen = run.variance().choose(study.sample().units());
        method = run.engine().variances().stream()
                .filter(exact -> exact.id().equals(chosen.id()))
                .findFirst()
                .orElse(chosen);
    }

    /**
     * Returns an estimator's response.
     *
     * @throws UnavailableException if it has none
     */
    Response response(String id) {
        List<Probe> origin = probes(id, Deltas.ORIGIN);
        Response.Quotient estimate = Response.Quotient.of(IntStream.range(0, origin.size())
                .mapToObj(k ->
                        Deltas.checkedPlane(point -> probes(id, point).get(k).value()))
                .toList());
        if (origin.get(0).uncertainty() instanceof Draws) {
            return new Response(estimate, resampled(id, origin.size()));
        }
        if (origin.size() > 1) {
            throw new UnavailableException(
                    "the curves of a ratio need the bootstrap, or else a variance that is a sum over units and blocks that the trial makes; run estimate with --delta1 and --delta0");
        }
        return new Response(estimate, quadratic(id));
    }

    static StandardError standardError(Uncertainty uncertainty, VarianceMethod method) {
        if (uncertainty instanceof StandardError error) {
            return error;
        }
        throw refusal(method);
    }

    static OptionException refusal(VarianceMethod method) {
        return new OptionException(
                "The variance " + Names.quote(method.id())
                        + " is not quadratic in the deltas here, so a few fits do not give its intervals. Leave out --variance, or estimate with --delta1 and --delta0.");
    }

    private Response.Spread quadratic(String id) {
        double origin = variance(id, 0, 0);
        double up1 = variance(id, 1, 0);
        double down1 = variance(id, -1, 0);
        double up0 = variance(id, 0, 1);
        double down0 = variance(id, 0, -1);
        Response.Spread spread = new Response.Quadratic(
                new Plane(origin, (up1 - down1) / 2, (up0 - down0) / 2),
                (up1 + down1) / 2 - origin,
                (up0 + down0) / 2 - origin,
                variance(id, 1, 1) - up1 - up0 + origin,
                error(id, Deltas.ORIGIN).exactDf());
        requireAgreement(
                Intervals.stdError(spread.at(Deltas.CHECK.delta1(), Deltas.CHECK.delta0())),
                error(id, Deltas.CHECK).stdError());
        return spread;
    }

    /** The seed fixes the resamples, so draw i of each fit comes from the same units. */
    private Response.Spread resampled(String id, int parts) {
        int count =
                ((Draws) probes(id, Deltas.ORIGIN).get(0).uncertainty()).draws().size();
        List<Response.Quotient> draws = IntStream.range(0, count)
                .mapToObj(i -> Response.Quotient.of(IntStream.range(0, parts)
                        .mapToObj(k ->
                                Deltas.plane(point -> draws(id, point, k, count).get(i)))
                        .toList()))
                .toList();
        List<Double> predicted = draws.stream()
                .map(draw -> draw.numerator().at(Deltas.CHECK.delta1(), Deltas.CHECK.delta0()))
                .toList();
        requireAgreement(
                Intervals.stdError(new Draws(predicted, List.of())),
                Intervals.stdError(new Draws(draws(id, Deltas.CHECK, 0, count), List.of())));
        return new Response.Resampled(draws);
    }

    private void requireAgreement(double predicted, double actual) {
        if (!(Math.abs(predicted - actual) <= CHECK_TOLERANCE * actual)) {
            throw refusal(method);
        }
    }

    private double variance(String id, double delta1, double delta0) {
        return Math.pow(error(id, new Deltas(delta1, delta0)).stdError(), 2);
    }

    private StandardError error(String id, Deltas point) {
        return standardError(probes(id, point).get(0).uncertainty(), method);
    }

    private List<Double> draws(String id, Deltas point, int part, int count) {
        if (probes(id, point).get(part).uncertainty() instanceof Draws draws
                && draws.draws().size() == count) {
            return draws.draws();
        }
        throw refusal(method);
    }

    private List<Probe> probes(String id, Deltas point) {
        List<Probe> probes = fits.computeIfAbsent(point, this::fit).get(id);
        if (probes == null) {
            throw Deltas.notLinear();
        }
        return probes;
    }

    private Map<String, List<Probe>> fit(Deltas point) {
        Estimation estimation = new Estimation(study, point.trial(study), estimators);
        Fit fit = estimation.fit();
        Map<String, List<Estimand>> parts = new LinkedHashMap<>();
        estimation.targets().stream()
                .filter(target -> Deltas.hasLinearParts(target, fit))
                .forEach(target -> parts.put(target.id(), Deltas.linearParts(target)));
        List<Estimand> all = parts.values().stream().flatMap(List::stream).toList();
        List<Uncertainty> found = all.isEmpty() ? List.of() : method.assess(fit, all);
        Map<String, List<Probe>> probes = new HashMap<>();
        parts.forEach((id, own) -> probes.put(
                id,
                own.stream()
                        .map(part -> new Probe(part.value(fit.solution().parameters()), found.get(all.indexOf(part))))
                        .toList()));
        return probes;
    }
}
