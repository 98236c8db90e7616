package org.cacekit.output.support.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cacekit.api.data.Step;
import org.cacekit.api.result.Adjustment;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Sample;
import org.cacekit.api.result.Statistic;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Scale;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Names;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.estimate.ResultsTable.Row;

/**
 * The notes under the table across analyses. They are for the paper's reader, and so give no advice on options.
 *
 * <p>Five or more numbered covariates in a row, or eight with one prefix, are abridged to their count and the first and
 * last.
 */
record TableNotes(EffectsTable effects, List<Statistic> shown) {
    /** Returns a paragraph on the whole table, then one for the rows that differ in each way, and the missing estimates. */
    List<String> paragraphs() {
        ResultsTable table = effects.table();
        List<List<String>> paragraphs = new ArrayList<>(table.paragraphs(this::method));
        paragraphs.get(0).addAll(0, legend());
        paragraphs.add(table.lines(row -> Notes.missingEffects(row.analysis(), effects.unavailable(row)).stream()
                .map(line -> new Warning("unavailable", Notes.withoutAdvice(line)))
                .toList()));
        return paragraphs.stream()
                .map(sentences -> String.join(" ", sentences))
                .filter(text -> !text.isEmpty())
                .toList();
    }

    /** Says what the columns and figures are. */
    private List<String> legend() {
        ResultsTable table = effects.table();
        List<String> sentences = new ArrayList<>();
        effects.columns().forEach(column -> sentences.add(column.label() + ": " + column.description() + "."));
        if (shown.contains(Statistic.CONTROL_MEAN)
                && of(table.rows()).anyMatch(effect -> effect.lower().controlMean() != null)) {
            sentences.add("A control mean is that of controls under the effect's weights.");
        }
        if (shown.contains(Statistic.EFFECT_SIZE)) {
            sentences.add(
                    "Effect sizes are in standard deviations of the controls, and are given for differences only.");
        }
        if (!effects.armColumns().isEmpty()) {
            sentences.add("T is the treatment arm, and C the control arm.");
        }
        if (shown.contains(Statistic.RATES)
                && table.views().stream().anyMatch(view -> view.spec().hasReceipt())) {
            sentences.add("The shares served are of the people analysed, under any design weights.");
        }
        sentences.addAll(ratios());
        effects.columns().stream()
                .filter(Effect::hasUnusualNull)
                .forEach(column -> sentences.add("The p of " + column.label() + " tests "
                        + Names.number(column.lower().nullValue()) + "."));
        Optional<String> adjustment = table.adjustment().filter(how -> shown.contains(Statistic.ADJUSTED_P));
        adjustment.ifPresent(how -> sentences.add("Adjusted p is " + how + "."));
        if (adjustment.isEmpty()
                && table.rows().size() > 1
                && (table.hasSeveralSubjects() || table.choices().adjustment() == Adjustment.NONE)) {
            sentences.add("Nothing shown is adjusted for multiple testing.");
        }
        if (table.views().stream()
                .anyMatch(view -> !view.results().subgroupTests().isEmpty())) {
            sentences.add("Equal effects: an F test that the effect is the same in all subgroups.");
        }
        return sentences;
    }

    /** Says how the rows of one specification were estimated. */
    private List<String> method(View view) {
        List<Row> rows = effects.table().rows(view);
        Notes notes = new Notes(view);
        List<String> sentences = new ArrayList<>();
        sentences.addAll(notes.measures());
        notes.late().ifPresent(sentences::add);
        // Rows whose errors are found in one way share a sentence, which spans their units and degrees of freedom.
        List<Row> alike = effects.table().rows().stream()
                .filter(row ->
                        !effects.effects(row).isEmpty() && errors(row.view()).equals(errors(view)))
                .toList();
        if (!alike.isEmpty()) {
            sentences.add(notes.variance(
                    alike.stream().map(Row::analysis).toList(), of(alike).map(Effect::lower)));
        }
        rows.stream()
                .map(Row::analysis)
                .filter(Analysis::hasEstimates)
                .findFirst()
                .flatMap(first -> Notes.imputationInBrief(first, of(rows)))
                .ifPresent(sentences::add);
        notes.arms().ifPresent(sentences::add);
        sentences.addAll(notes.models(false));
        knots(rows).ifPresent(sentences::add);
        sentences.addAll(notes.weights());
        sentences.addAll(SampleText.joins(view.results().provenance(), false));
        sentences.addAll(notes.filters());
        leftOut(view, rows).ifPresent(sentences::add);
        if (Screen.restsOnCovariates(of(rows), view.spec())) {
            sentences.add(Screen.ASSUMPTION);
        }
        return sentences;
    }

    /** Returns what the specifications share whose standard errors one sentence can describe. */
    private static List<Object> errors(View view) {
        Specification spec = view.spec();
        return List.of(
                spec.cluster(),
                spec.varianceCluster(),
                spec.settings().replications(),
                view.results().analyses().stream()
                        .map(analysis ->
                                List.of(analysis.variance(), analysis.sample().smallBlocks() > 0))
                        .distinct()
                        .toList());
    }

    private List<String> ratios() {
        List<String> sentences = new ArrayList<>(effects.table().rows().stream()
                .flatMap(row -> effects.effects(row).stream()
                        .filter(Effect::isRatio)
                        .map(effect -> effects.figures(row).isPercent(effect)
                                ? "Percentages are changes from the control mean."
                                : row.analysis().scale() == Scale.RATIO
                                        ? (hasDifferences()
                                                                || row.view()
                                                                        .spec()
                                                                        .event()
                                                                        .isPresent()
                                                        ? "The effects on " + row.subject()
                                                        : "Effects on a yes-or-no outcome")
                                                + " are risk ratios."
                                        : effect.label() + " is a ratio."))
                .distinct()
                .toList());
        if (!sentences.isEmpty()) {
            sentences.add("Their standard errors are those of the ratio's logarithm.");
        }
        return sentences;
    }

    private boolean hasDifferences() {
        return effects.table().views().stream().anyMatch(view -> view.spec().scale() != Scale.RATIO);
    }

    private static Optional<String> knots(List<Row> rows) {
        List<Sample> splined = rows.stream()
                .map(row -> row.analysis().sample())
                .filter(sample -> !sample.knots().isEmpty())
                .toList();
        boolean one = splined.stream()
                        .flatMap(sample -> sample.knots().entrySet().stream())
                        .distinct()
                        .count()
                == 1;
        return splined.stream().findFirst().map(first -> one ? SampleText.knots(first) : SampleText.KNOT_RULE);
    }

    /** Those whom a filter leaves out were never meant to be in the sample, and are not counted. */
    private static Optional<String> leftOut(View view, List<Row> rows) {
        Map<String, Long> filtered = Step.dropped(view.results().provenance().steps());
        List<Map<String, Long>> dropped =
                rows.stream().map(row -> row.analysis().sample().dropped()).toList();
        List<String> reasons = dropped.stream()
                .flatMap(counts -> counts.keySet().stream())
                .distinct()
                .filter(reason -> !filtered.containsKey(reason))
                .toList();
        return reasons.isEmpty()
                ? Optional.empty()
                : Optional.of("People left out" + (dropped.size() > 1 ? " of each analysis: " : ": ")
                        + Figures.span(
                                dropped.stream()
                                        .mapToDouble(counts -> reasons.stream()
                                                .mapToDouble(reason -> counts.getOrDefault(reason, 0L)
                                                        .doubleValue())
                                                .sum()),
                                Figures::df)
                        + " (" + String.join(", ", reasons) + ").");
    }

    private Stream<Effect> of(List<Row> rows) {
        return rows.stream().flatMap(row -> effects.effects(row).stream());
    }
}
