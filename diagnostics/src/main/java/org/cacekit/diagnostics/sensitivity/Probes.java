package org.cacekit.diagnostics.sensitivity;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cacekit.api.OptionException;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.support.Names;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.variance.Uncertainty;
import org.cacekit.api.variance.Uncertainty.Draws;
import org.cacekit.api.variance.Uncertainty.StandardError;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.engine.Estimation;
import org.cacekit.engine.Intervals;
import org.cacekit.engine.Run;
import org.cacekit.engine.Study;
import org.cacekit.engine.Target;

/** Fits a study at the few deltas that determine a {@link Response}, and at one more that checks it. */
final class Probes {
    private static final double CHECK_DELTA1 = -0.5;
    private static final double CHECK_DELTA0 = 0.75;
    private static final double CHECK_TOLERANCE = 1e-5;

    private final Study study;
    private final List<Estimator> estimators;

    private final VarianceMethod method;
    private final Map<List<Double>, Map<String, Probe>> fits = new HashMap<>();

    private record Probe(double estimate, Uncertainty uncertainty) {}

    /** The estimators must be available with both deltas at zero. */
    Probes(Study study, List<Estimator> estimators, Run run) {
        this.study = study;
        this.estimators = estimators;

        method = run.variance().choose(study.sample().units());
    }

    Response response(String id) {
        Probe origin = probe(id, 0, 0);
        Plane estimate = Plane.through(
                origin.estimate(), probe(id, 1, 0).estimate(), probe(id, 0, 1).estimate());
        Response.Spread spread =
                origin.uncertainty() instanceof StandardError error ? quadratic(id, error.exactDf()) : resampled(id);
        double predicted = Intervals.stdError(spread.at(CHECK_DELTA1, CHECK_DELTA0));
        double actual = Intervals.stdError(probe(id, CHECK_DELTA1, CHECK_DELTA0).uncertainty());
        if (!(Math.abs(predicted - actual) <= CHECK_TOLERANCE * actual)) {
            throw refusal();
        }
        return new Response(estimate, spread);
    }

    private Response.Spread quadratic(String id, double df) {
        double origin = variance(id, 0, 0);
        double up1 = variance(id, 1, 0);
        double down1 = variance(id, -1, 0);
        double up0 = variance(id, 0, 1);
        double down0 = variance(id, 0, -1);
        return new Response.Quadratic(
                new Plane(origin, (up1 - down1) / 2, (up0 - down0) / 2),
                (up1 + down1) / 2 - origin,
                (up0 + down0) / 2 - origin,
                variance(id, 1, 1) - up1 - up0 + origin,
                df);
    }

    /** The seed fixes the resamples, so draw i of each fit comes from the same units. */
    private Response.Spread resampled(String id) {
        List<Double> origin = draws(id, 0, 0);
        List<Double> up1 = draws(id, 1, 0);
        List<Double> up0 = draws(id, 0, 1);
        if (up1.size() != origin.size() || up0.size() != origin.size()) {
            throw refusal();
        }
        return new Response.Resampled(IntStream.range(0, origin.size())
                .mapToObj(i -> Plane.through(origin.get(i), up1.get(i), up0.get(i)))
                .toList());
    }

    private double variance(String id, double delta1, double delta0) {
        return Math.pow(Intervals.stdError(probe(id, delta1, delta0).uncertainty()), 2);
    }

    private List<Double> draws(String id, double delta1, double delta0) {
        if (probe(id, delta1, delta0).uncertainty() instanceof Draws draws) {
            return draws.draws();
        }
        throw refusal();
    }

    private Probe probe(String id, double delta1, double delta0) {
        Probe probe = fits.computeIfAbsent(List.of(delta1, delta0), key -> fit(delta1, delta0))
                .get(id);
        if (probe == null || probe.uncertainty() instanceof Uncertainty.NotApplicable) {
            throw refusal();
        }
        return probe;
    }

    private Map<String, Probe> fit(double delta1, double delta0) {
        double sd = study.sample().outcomeSd();
        Estimation estimation = new Estimation(study, study.trial(delta1 * sd, delta0 * sd), estimators);
        List<Target> targets = estimation.targets();
        Parameters theta = estimation.fit().solution().parameters();
        List<Uncertainty> uncertainties = method.assess(
                estimation.fit(), targets.stream().map(Target::estimand).toList());
        Map<String, Probe> probes = new HashMap<>();
        for (int i = 0; i < targets.size(); i++) {
            probes.put(targets.get(i).id(), new Probe(targets.get(i).estimand().value(theta), uncertainties.get(i)));
        }
        return probes;
    }

    private OptionException refusal() {
        return new OptionException(
                "The variance " + Names.quote(method.id())
                        + " is not quadratic in the deltas here, so a few fits do not give its intervals. Use --variance jackknife, or estimate with --delta1 and --delta0.");
    }
}
