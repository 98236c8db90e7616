package org.cacekit.estimators.internal.checks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Warning;
import org.cacekit.api.trial.Check;
import org.cacekit.api.trial.Evidence;
import org.cacekit.api.trial.Trial;
import org.cacekit.api.trial.UnavailableException;
import org.cacekit.estimators.internal.BuiltIn;
import org.cacekit.estimators.internal.Formulas;

/**
 * Doubts {@code cace-t} if it and {@code served-gap} both have p &lt; 0.05, and {@code served-gap} is at least 2/3 of the
 * &delta;<sub>0</sub> at which {@code cace-t} is 0.
 */
final class SelectionCouldExplain implements Check {
    private static final String DOUBTED = BuiltIn.CACE_T.id();
    private static final double LEVEL = 0.05;
    private static final double SHARE = 2.0 / 3;

    @Override
    public String id() {
        return "selection-could-explain";
    }

    @Override
    public String description() {
        return "a gap between served and unserved controls that could explain cace-t";
    }

    @Override
    public List<Estimand> estimands(Trial trial, Map<String, Estimand> reported) {
        if (!reported.containsKey(DOUBTED)) {
            throw new UnavailableException("cace-t is not reported");
        }
        Formulas formulas = new Formulas(trial);
        return List.of(formulas.caceT(), formulas.servedGap());
    }

    @Override
    public List<Warning> examine(Evidence evidence) {
        Trial trial = evidence.trial();
        Formulas formulas = new Formulas(trial);
        Optional<Estimate> effect = evidence.estimate(formulas.caceT()).filter(found -> found.pValue() < LEVEL);
        Optional<Estimate> gap = evidence.estimate(formulas.servedGap()).filter(found -> found.pValue() < LEVEL);
        if (!evidence.reported().containsKey(DOUBTED) || effect.isEmpty() || gap.isEmpty()) {
            return List.of();
        }
        Estimand slope = formulas.caceTSlope();
        double tippingPoint = trial.specification().delta0()
                - effect.get().estimate()
                        / slope.value(trial.solve(slope.stack()).solution().parameters());
        if (!(gap.get().estimate() / tippingPoint >= SHARE)) {
            return List.of();
        }
        return List.of(new Warning(
                id(),
                "Served and unserved controls differ by " + figure(gap.get().estimate())
                        + " (served-gap), and self-selection of " + figure(tippingPoint)
                        + " would explain the whole effect; report that tipping point with it, from cacekit sensitivity.",
                List.of(DOUBTED)));
    }

    private static String figure(double value) {
        return new BigDecimal(value, new MathContext(3)).toPlainString();
    }
}
