package org.cacekit.estimators.internal.checks;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.api.result.Arm;
import org.cacekit.api.result.Sample;
import org.cacekit.api.result.Warning;
import org.cacekit.api.trial.Check;
import org.cacekit.api.trial.Evidence;
import org.cacekit.common.Names;
import org.cacekit.estimators.support.PValue;
import org.cacekit.estimators.support.ScoreTest;
import org.cacekit.estimators.support.UnitSample;

/** Doubts the effects that use a receipt model if its score test has p &lt; 0.005. */
final class OmittedTerm implements Check {
    private static final double LEVEL = 0.005;

    /** A larger trial is tested on a sample of whole units with about this many people. */
    private static final double MOST_PEOPLE = 20_000;
    /** That sample has at least about this many units of the arm, since few signs can be flipped in few ways. */
    private static final double FEWEST_UNITS = 40;

    @Override
    public String id() {
        return "omitted-term";
    }

    @Override
    public String description() {
        return "a square or product that a receipt model lacks";
    }

    @Override
    public List<Warning> examine(Evidence evidence) {
        Map<ArmModel, ScoreTest> rejected = new LinkedHashMap<>();
        for (ArmModel model : ArmModel.behindEffects(evidence)) {
            ScoreTest.below(LEVEL, evidence.trial(), model.treated(), evidence.fit(), sample(evidence.sample(), model))
                    .ifPresent(test -> rejected.put(model, test));
        }
        if (rejected.isEmpty()) {
            return List.of();
        }
        ScoreTest worst = Collections.max(rejected.values(), Comparator.comparingDouble(ScoreTest::statistic));
        return List.of(new Warning(
                id(),
                "The receipt model misses a term in " + ArmModel.name(rejected.keySet()) + " (most clearly "
                        + Names.quote(worst.term()) + ", " + PValue.text(worst.pValue())
                        + "), which biases the weights; add that term to the covariates, and estimate again.",
                ArmModel.effectsUsing(rejected.keySet(), evidence)));
    }

    private static UnitSample sample(Sample sample, ArmModel model) {
        Arm arm = model.treated() ? sample.treatment() : sample.control();
        return new UnitSample(
                Math.max(MOST_PEOPLE / sample.people(), FEWEST_UNITS / Math.min(arm.clusters(), sample.units())));
    }
}
