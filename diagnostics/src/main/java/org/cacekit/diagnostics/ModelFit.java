package org.cacekit.diagnostics;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.result.Unavailable;
import org.cacekit.api.variance.Fit;
import org.cacekit.diagnostics.ReceiptModel.Density;
import org.cacekit.diagnostics.ReceiptModel.OmittedTerms;
import org.cacekit.diagnostics.ReceiptModel.Shaikh;
import org.cacekit.engine.Run;
import org.cacekit.engine.model.Chance;
import org.cacekit.estimators.support.ScoreTest;

/** Describes one arm's receipt model: its coefficients, fit, overlap and specification test. */
final class ModelFit {
    private static final int DENSITY_POINTS = 101;
    /** Probabilities that vary less than this are one value but for rounding. */
    private static final double CONSTANT = 1e-9;

    private final Side side;
    private final Chance chance;
    private final Fit fit;
    private final Extent ownExtent;
    private final Extent otherExtent;
    private final Histogram own;
    private final Histogram other;

    private ModelFit(Side side, Chance chance, Fit fit) {
        this.side = side;
        this.chance = chance;
        this.fit = fit;
        Quantity inOther = side.opposite().times(side.trial().designWeight());
        ownExtent = Extent.of(fit, chance.weight(), chance.probability());
        otherExtent = Extent.of(fit, inOther, chance.probability());
        own = new Histogram(fit, chance.weight(), chance, ownExtent, ownExtent);
        other = new Histogram(fit, inOther, chance, otherExtent, ownExtent);
    }

    /** Returns the description, and reports what cannot be had. */
    static Optional<ReceiptModel> of(Side side, Fit fit, Checks checks, Run run, Consumer<Unavailable> unavailable) {
        String arm = side.condition().id();
        Chance chance = side.model().orElse(null);
        String obstacle = chance == null
                ? side.failure()
                        .orElse((side.arm().recipients() == 0 ? "nobody" : "everybody") + " in the " + arm
                                + " arm received the service")
                : chance.defect(fit).or(() -> notFinite(side, chance, fit)).orElse(null);
        if (obstacle != null) {
            unavailable.accept(new Unavailable(arm + "-model", obstacle));
            return Optional.empty();
        }
        ModelFit model = new ModelFit(side, Objects.requireNonNull(chance), fit);
        Shaikh shaikh = model.ownExtent.moments.sd() > CONSTANT ? model.shaikh() : null;
        if (shaikh == null || shaikh.z() == null) {
            unavailable.accept(new Unavailable(
                    arm + "-shaikh",
                    shaikh == null
                            ? "the fitted probability is the same for everyone in the arm"
                            : "too few units have like probabilities"));
        }
        Optional<OmittedTerms> omitted = ScoreTest.of(side.trial(), side.condition() == Condition.TREATMENT, fit)
                .map(test -> new OmittedTerms(test.term(), test.statistic(), test.pValue(), test.tried()));
        if (omitted.isEmpty()) {
            unavailable.accept(new Unavailable(
                    arm + "-omitted-terms", "its columns have no square or product that it lacks and that varies"));
        }
        return Optional.of(new ReceiptModel(
                side.condition(),
                Coefficients.of(List.of(chance), fit, run.diagnosticMethod(fit.units()))
                        .get(0),
                model.own.auc(),
                model.own.deciles(),
                model.own.spread(),
                model.other.spread(),
                model.other.outside(),
                shaikh,
                checks.refitBy()
                        .flatMap(column -> Refits.of(
                                side,
                                fit,
                                column,
                                run,
                                reason -> unavailable.accept(new Unavailable(arm + "-refit", reason))))
                        .orElse(null),
                side.study().specification().receiptModel(),
                omitted.orElse(null)));
    }

    private static Optional<String> notFinite(Side side, Chance chance, Fit fit) {
        Extent everyone = Extent.of(fit, side.trial().designWeight(), chance.probability());
        return Double.isFinite(everyone.most - everyone.least)
                ? Optional.empty()
                : Optional.of("its fitted chances are not all finite");
    }

    private Shaikh shaikh() {
        double h = ShaikhTest.bandwidth(ownExtent.moments.sd(), side.arm().people());
        ShaikhTest test = new ShaikhTest(chance.weightedResidual(), chance.probability(), ownExtent, h);
        Optional<Double> z = test.statistic(fit.fold(test));
        return new Shaikh(
                z.orElse(null),
                z.map(value -> Erf.erfc(value / Math.sqrt(2)) / 2).orElse(null),
                h,
                densities(h));
    }

    /** Equation (B.1). Its &omega; turns the non-recipients' total weight into the recipients', so both share a divisor. */
    private List<Density> densities(double h) {
        double least = Math.min(ownExtent.least, otherExtent.least);
        double most = Math.max(ownExtent.most, otherExtent.most);
        // A model that is no likelihood, such as entropy balancing, may pass 0 or 1.
        double from = Math.max(Math.min(0, least), least - 2 * h);
        double to = Math.min(Math.max(1, most), most + 2 * h);
        return IntStream.range(0, DENSITY_POINTS)
                .mapToDouble(k -> from + (to - from) * k / (DENSITY_POINTS - 1))
                .mapToObj(e -> new Density(
                        e,
                        own.smoothed(Histogram.RECIPIENTS, e, h) / own.total(Histogram.RECIPIENTS),
                        own.smoothed(Histogram.ODDS, e, h) / own.total(Histogram.RECIPIENTS),
                        own.smoothed(Histogram.WEIGHT, e, h) / own.total(Histogram.WEIGHT),
                        other.smoothed(Histogram.WEIGHT, e, h) / other.total(Histogram.WEIGHT)))
                .toList();
    }
}
