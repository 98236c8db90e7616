package org.cacekit.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cacekit.api.Progress;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Sample;
import org.cacekit.api.result.Unavailable;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Attrition;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.Check;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.engine.estimate.Estimation;
import org.cacekit.engine.estimate.Inference;
import org.cacekit.engine.internal.pool.Analysed;
import org.cacekit.engine.internal.pool.OwnSample;
import org.cacekit.engine.internal.pool.SubgroupComparison;
import org.cacekit.engine.internal.pool.SubgroupGaps;
import org.cacekit.engine.internal.sample.Selection;
import org.cacekit.engine.internal.stack.SolvedStack;
import org.cacekit.engine.internal.stack.Tools;
import org.cacekit.engine.model.Study;
import org.cacekit.engine.sample.Subgroup;
import org.cacekit.engine.sample.UnusableSampleException;

/**
 * The way from one data set to its analyses. Each outcome in each subgroup is prepared, solved, assessed and checked.
 * No step calls back into an earlier one.
 */
final class Analyses {
    private static final List<String> PHASES =
            List.of("checking the data", "encoding the sample", "fitting the models", "standard errors and checks");

    private final Specification spec;
    private final List<Estimator> estimators;
    private final List<Check> checks;
    private final VarianceMethod variance;
    private final Tools tools;
    private final List<Examiner<?>> examiners;
    private final List<Analysis> analyses = new ArrayList<>();
    private final List<Selection> selections = new ArrayList<>();
    private final List<SubgroupGaps> gaps = new ArrayList<>();
    private final Progress progress;

    /** What the first model that failed threw. If nothing can be estimated, that is the error. */
    private Optional<Throwable> failure = Optional.empty();

    private int total = 1;

    Analyses(
            Specification spec,
            Engine engine,
            VarianceMethod variance,
            Tools tools,
            List<Examiner<?>> examiners,
            Progress progress) {
        this.progress = progress;
        this.spec = spec;
        this.variance = variance;
        this.tools = tools;
        this.examiners = examiners;
        estimators = engine.estimators(spec);
        checks = spec.checks() ? engine.checks() : List.of();
        begin(0);
    }

    /** Analyses each outcome and subgroup of one part of the specification. */
    void add(PreparedData part) {
        total = spec.outcomes().size() * part.subgroups().size();
        for (String outcome : part.specification().outcomes()) {
            for (List<Subgroup> ofArm : part.subgroupsByArm()) {
                Optional<SubgroupComparison> comparison = ofArm.size() == 1
                        ? Optional.empty()
                        : Optional.of(
                                new SubgroupComparison(outcome, ofArm.get(0).arm(), variance));
                for (Subgroup subgroup : ofArm) {
                    selections.add(part.selection(outcome, subgroup));
                    try {
                        analyses.add(analyse(part, outcome, subgroup, comparison));
                    } catch (UnusableSampleException unusable) {
                        Analysis nothing = nothing(outcome, subgroup, unusable, part.warnings());
                        examiners.forEach(each -> each.pass(nothing, unusable.reason(), part.warnings()));
                        analyses.add(ofArm.size() == 1 ? nothing : withoutReceipt(nothing, part, subgroup, comparison));
                    }
                    progress.update("analyses", analyses.size(), total);
                }
                comparison.ifPresent(each -> gaps.addAll(each.gaps(estimators)));
            }
        }
    }

    Analysed analysed() {
        return new Analysed(analyses, selections, gaps, failure);
    }

    private Analysis analyse(
            PreparedData part, String outcome, Subgroup subgroup, Optional<SubgroupComparison> comparison) {
        begin(1);
        PreparedData.Prepared common = part.prepare(outcome, subgroup);
        List<Estimator> apart = apart(common.study().sample());
        begin(2);
        Estimation estimation = solve(
                common.study(),
                estimators.stream().filter(each -> !apart.contains(each)).toList());
        begin(3);
        Analysis analysis = assess(estimation, common, comparison);
        if (!apart.isEmpty()) {
            PreparedData.Prepared everyone = part.withoutReceipt(outcome, subgroup);
            Estimation own = solve(everyone.study(), apart);
            analysis = OwnSample.join(
                    new OwnSample.Assessed(estimation, analysis),
                    new OwnSample.Assessed(own, assess(own, everyone, comparison)),
                    estimators.stream().map(Estimator::id).toList(),
                    variance);
            examiners.forEach(each -> each.examineOwnSample(own));
        }
        for (Examiner<?> examiner : examiners) {
            examiner.examine(estimation, analysis);
        }
        return analysis;
    }

    /** Returns the estimators that keep people whom the common sample lacks. */
    private List<Estimator> apart(Sample common) {
        return spec.attrition() == Attrition.DROP
                        && Stream.of("missing receipt", "missing dose").anyMatch(common.dropped()::containsKey)
                ? estimators.stream()
                        .filter(estimator -> !estimator.readsReceipt())
                        .toList()
                : List.of();
    }

    /** A subgroup in which receipt was not recorded still has its ITT. */
    private Analysis withoutReceipt(
            Analysis nothing, PreparedData part, Subgroup subgroup, Optional<SubgroupComparison> comparison) {
        List<Estimator> apart = apart(nothing.sample());
        if (apart.isEmpty()) {
            return nothing;
        }
        try {
            PreparedData.Prepared everyone = part.withoutReceipt(nothing.outcome(), subgroup);
            Analysis own = assess(solve(everyone.study(), apart), everyone, comparison);
            return own.estimates().isEmpty() ? nothing : OwnSample.alone(nothing, own);
        } catch (UnusableSampleException likewise) {
            return nothing;
        }
    }

    private Estimation solve(Study study, List<Estimator> some) {
        long units = study.sample().units();
        boolean together = tools.settings().shortcuts()
                && Inference.forTests(variance, units).equals(variance.choose(units));
        Estimation estimation = new Estimation(study, study.trial(), some, checks, together);
        failure = failure.or(((SolvedStack) estimation.fit())::failure);
        return estimation;
    }

    private Analysis assess(
            Estimation estimation, PreparedData.Prepared prepared, Optional<SubgroupComparison> comparison) {
        Analysis analysis = estimation.analysis(variance);
        comparison.ifPresent(
                each -> each.add(estimation, analysis, prepared.selected().blocking()));
        return analysis.withWarnings(Stream.concat(
                        analysis.warnings().stream(),
                        comparison
                                .flatMap(each -> each.warning(analysis.sample().units()))
                                .stream())
                .toList());
    }

    private Analysis nothing(
            String outcome, Subgroup subgroup, UnusableSampleException unusable, List<Warning> general) {
        List<Warning> warnings = new ArrayList<>(general);
        warnings.add(new Warning("no-estimates", "Nothing can be estimated: " + unusable.reason() + "."));
        return new Analysis(
                outcome,
                subgroup.label(),
                variance.choose(unusable.sample().units()).id(),
                unusable.sample(),
                List.of(),
                List.of(),
                estimators.stream()
                        .map(estimator -> new Unavailable(estimator.id(), unusable.reason(), estimator.role()))
                        .toList(),
                warnings,
                spec.scale(),
                subgroup.arm());
    }

    /** A lone analysis reports its phases. Several are counted instead. */
    private void begin(int phase) {
        if (total == 1) {
            progress.update(PHASES.get(phase), phase, PHASES.size());
        }
    }
}
