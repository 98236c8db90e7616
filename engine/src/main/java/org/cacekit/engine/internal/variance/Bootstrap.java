package org.cacekit.engine.internal.variance;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.apache.commons.rng.JumpableUniformRandomProvider;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.cacekit.api.ComputationException;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.Uncertainty;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.common.Vectors;

/** Resamples units as the design drew them and refits everything. Each sample has a random stream of its own. */
public final class Bootstrap implements VarianceMethod {
    /** Below this many units its intervals are too short. */
    private static final int FEW_UNITS = 50;

    @Override
    public String id() {
        return "bootstrap";
    }

    @Override
    public String description() {
        return "resamples units within arm and block; percentile intervals";
    }

    @Override
    public String method(Settings settings) {
        return "Standard errors and percentile intervals come from a bootstrap of " + settings.replications()
                + " samples.";
    }

    @Override
    public List<Uncertainty> assess(Fit fit, List<Estimand> estimands) {
        int count = fit.settings().replications();
        JumpableUniformRandomProvider root = (JumpableUniformRandomProvider)
                RandomSource.XO_SHI_RO_256_PP.create(fit.settings().seed());
        List<UniformRandomProvider> streams = root.jumps(count).toList();
        List<double[]> samples = fit.inParallel(id(), count, i -> refit(fit, estimands, streams.get(i)::nextLong));
        // Few units in an arm of a block shorten its intervals as few in all do, which only the data can show.
        List<Uncertainty> peers = fit.units() < FEW_UNITS ? List.of() : new Auto().assess(fit, estimands);
        List<Uncertainty> found = new ArrayList<>();
        for (int e = 0; e < estimands.size(); e++) {
            int estimand = e;
            found.add(summarize(
                    samples.stream()
                            .map(sample -> sample[estimand])
                            .filter(Double::isFinite)
                            .toList(),
                    count,
                    fit.units(),
                    peers.isEmpty() || !(peers.get(e) instanceof Uncertainty.StandardError peer)
                            ? 0
                            : peer.stdError()));
        }
        return found;
    }

    @Override
    public boolean refits() {
        return true;
    }

    @Override
    public boolean allowsAbsorbedEffects() {
        return true;
    }

    /** Returns the estimates in one sample, with NaN for those that it cannot give. */
    private static double[] refit(Fit fit, List<Estimand> estimands, RandomGenerator random) {
        try {
            Fit again = fit.resampleEstimates(random);
            return estimands.stream()
                    .mapToDouble(e -> again.obstacle(e).isPresent()
                            ? Double.NaN
                            : e.value(again.solution().parameters()))
                    .toArray();
        } catch (ComputationException noConvergence) {
            return Vectors.filled(estimands.size(), Double.NaN);
        }
    }

    /** Tells whether the draws' spread is a twentieth below a standard error, beyond three of its own errors. */
    private static boolean runsShort(List<Double> draws, double stdError) {
        double spread = new StandardDeviation()
                .evaluate(draws.stream().mapToDouble(Double::doubleValue).toArray());
        return spread < stdError * (0.95 - 3 / Math.sqrt(2.0 * draws.size()));
    }

    private static Uncertainty summarize(List<Double> draws, int count, long units, double peer) {
        String failures = (count - draws.size()) + " of " + count + " bootstrap refits failed";
        if (2 * draws.size() < count) {
            return new Uncertainty.NotApplicable(failures + "; use --variance jackknife or fewer covariates");
        }
        List<Warning> warnings = new ArrayList<>();
        if (draws.size() < count) {
            warnings.add(new Warning("bootstrap-failures", failures + ", and the interval rests on the rest."));
        }
        if (units < FEW_UNITS) {
            warnings.add(
                    new Warning(
                            "bootstrap-few-units",
                            "the bootstrap has only " + units
                                    + " units, and its intervals then run short: at 20 clusters a 95% interval covers about 92% of the time. The default variance holds its level."));
        } else if (runsShort(draws, peer)) {
            warnings.add(
                    new Warning(
                            "bootstrap-few-units",
                            "the bootstrap's standard error is clearly below the default variance's. It runs short where an arm, or an arm of a block, has few units: with two, by 29%. The default variance holds its level."));
        }
        return new Uncertainty.Draws(draws, warnings);
    }
}
