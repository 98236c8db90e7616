package org.cacekit.diagnostics.sensitivity;

import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.Progress;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Unavailable;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Names;
import org.cacekit.engine.Engine;
import org.cacekit.engine.Examiner;
import org.cacekit.engine.Run;
import org.cacekit.engine.source.Source;
import org.cacekit.estimators.Cacekit;

/**
 * Shows how the effects move if the assumptions that no data can test fail. If receipt is not ignorable, the outcome y
 * becomes y + &delta;(1 &minus; e) wherever a person's weight is a fitted probability e, with &delta;<sub>1</sub> for the
 * treated and &delta;<sub>0</sub> for controls. If receipt is linked across the arms, an odds ratio moves the weights. It
 * covers every effect whose formula holds the deltas: {@code cace-t}, {@code cace-tc}, {@code always-takers}, and any
 * plug-in that does. One instance is immutable and safe to use from many threads.
 */
public final class Sensitivity {
    private final Engine engine;
    private final List<Double> oddsRatios;

    /** Uses the components of an entry point. */
    @Inject
    public Sensitivity(Cacekit cacekit) {
        this(cacekit.engine(), OddsRatioCurve.DEFAULT_ODDS_RATIOS);
    }

    private Sensitivity(Engine engine, List<Double> oddsRatios) {
        this.engine = engine;
        this.oddsRatios = List.copyOf(oddsRatios);
    }

    /**
     * Returns an analysis that tries these odds ratios beside the specification's own. Each costs a fit, and none gives no curve.
     *
     * @throws OptionException if a specification would refuse one
     */
    public Sensitivity withOddsRatios(List<Double> values) {
        if (!values.stream().allMatch(x -> x >= 1e-5 && (x <= 1e5 || Double.isInfinite(x)))) {
            throw new OptionException("Give --odds-ratio-grid numbers from 0.00001 to 100000, or inf.");
        }
        return new Sensitivity(engine, values);
    }

    /**
     * Returns one analysis for each outcome and subgroup, ordered by outcome first. Deltas are measured from zero, and
     * the specification's own play no part. If it lists estimators, only those are analysed. One that is neither linear in
     * the deltas nor a ratio of two linear parts is unavailable, with that reason.
     *
     * @throws OptionException if it lists none that moves with the deltas, or if a plug-in's variance does not follow
     *     them as a variance of a linear estimate does
     * @throws DataException if the data contradict the design, or give no estimate at all
     */
    public SensitivityResults analyse(Table table, Specification specification) {
        return analyse(table, specification, Progress.NONE);
    }

    /** Does the same as {@link #analyse(Table, Specification)}, and tells a listener how far it has come. */
    public SensitivityResults analyse(Table table, Specification specification, Progress progress) {
        if (!specification.hasReceipt()) {
            throw new OptionException(
                    "A sensitivity analysis concerns the effects on those served. Name who was served with --receipt.");
        }
        Specification spec = specification.toBuilder().delta1(0).delta0(0).build();
        try (Run run = engine.start(spec.settings(), progress)) {
            Source source = run.source(table, spec);
            Prober prober = new Prober(run, oddsRatios, true);
            // Only the whole results have p-values that are adjusted across the outcomes.
            List<Analysis> adjusted =
                    run.analyse(source, spec, List.of(spec), List.of(prober)).analyses();
            List<SensitivityAnalysis> analyses = new ArrayList<>();
            for (SensitivityAnalysis own : prober.found()) {
                Analysis whole = adjusted.get(analyses.size());
                List<Unavailable> reasons = own.baseline().unavailable().stream()
                        .filter(entry -> !whole.unavailable().contains(entry))
                        .toList();
                analyses.add(new SensitivityAnalysis(
                        Prober.only(
                                whole, prober.covered(), reasons, own.baseline().warnings()),
                        own.surfaces(),
                        own.oddsRatioCurves(),
                        own.bounds(),
                        own.servedGap()));
            }
            requireAnEstimate(analyses, source);
            return new SensitivityResults(
                    run.provenance(
                            source,
                            spec.toBuilder().estimators(prober.covered()).build()),
                    analyses);
        }
    }

    /** Returns the same work as part of another analysis. It is for cacekit's own modules: the engine's types are not API. */
    public Examiner<SensitivityAnalysis> examiner(Run run) {
        return new Prober(run, oddsRatios, false);
    }

    private static void requireAnEstimate(List<SensitivityAnalysis> analyses, Source source) {
        if (analyses.stream()
                .allMatch(each -> each.surfaces().isEmpty() && each.bounds().isEmpty())) {
            throw new DataException(Names.printable(source.origin().name()) + " gives no estimate to analyse: "
                    + analyses.stream()
                            .flatMap(each -> each.baseline().unavailable().stream())
                            .findFirst()
                            .orElseThrow()
                            .reason()
                    + ".");
        }
    }
}
