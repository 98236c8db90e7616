package org.cacekit.output.support.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Sample;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Scale;
import org.cacekit.common.Names;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.WarningLines;

/** The notes under the table across analyses. */
record TableNotes(EffectsTable table) {
    List<String> all() {
        View view = table.view();
        Notes notes = new Notes(view);
        List<String> sentences = new ArrayList<>();
        table.columns().forEach(column -> sentences.add(column.label() + ": " + column.description() + "."));
        notes.late().ifPresent(sentences::add);
        if (effects().anyMatch(effect -> effect.lower().controlMean() != null)) {
            sentences.add("A control mean is that of controls under the effect's weights.");
        }
        sentences.addAll(ratios());
        List<Analysis> estimated = table.rows().stream()
                .filter(row -> !row.effects().isEmpty())
                .map(EffectsTable.Row::analysis)
                .toList();
        if (!estimated.isEmpty()) {
            sentences.add(notes.variance(estimated, effects().map(Effect::lower)));
        }
        table.columns().stream()
                .filter(column -> column.lower().nullValue() != (column.isRatio() ? 1 : 0))
                .forEach(column -> sentences.add("The p of " + column.label() + " tests "
                        + Names.number(column.lower().nullValue()) + "."));
        notes.arms().ifPresent(sentences::add);
        view.family().ifPresent(family -> sentences.add("Adjusted p is Benjamini-Hochberg across " + family + "."));
        if (!view.results().subgroupTests().isEmpty()) {
            sentences.add("Equal effects: an F test that the effect is the same in all subgroups.");
        }
        sentences.addAll(notes.models(false));
        List<Sample> splined = view.results().analyses().stream()
                .map(Analysis::sample)
                .filter(sample -> !sample.knots().isEmpty())
                .toList();
        if (!splined.isEmpty()) {
            boolean one = splined.stream()
                            .flatMap(sample -> sample.knots().entrySet().stream())
                            .distinct()
                            .count()
                    == 1;
            sentences.add(one ? SampleText.knots(splined.get(0)) : SampleText.KNOT_RULE);
        }
        sentences.addAll(notes.weights());

        sentences.addAll(notes.filters());
        leftOut().ifPresent(sentences::add);
        if (Screen.restsOnCovariates(effects(), view.spec())) {
            sentences.add(Screen.ASSUMPTION);
        }
        sentences.addAll(WarningLines.of(
                view.results().analyses(),
                analysis -> notes.missingEffects(analysis).stream()
                        .map(line -> new Warning("unavailable", line))
                        .toList(),
                view.naming()::brief));
        return sentences;
    }

    private List<String> ratios() {
        List<String> sentences = new ArrayList<>(table.rows().stream()
                .flatMap(row -> row.effects().stream()
                        .filter(Effect::isRatio)
                        .map(effect -> row.figures().isPercent(effect)
                                ? "Percentages are changes from the control mean."
                                : row.analysis().scale() == Scale.RATIO
                                        ? "Effects on a yes-or-no outcome are risk ratios."
                                        : effect.label() + " is a ratio."))
                .distinct()
                .toList());
        if (!sentences.isEmpty()) {
            sentences.add("Their standard errors are those of the ratio's logarithm.");
        }
        return sentences;
    }

    private Optional<String> leftOut() {
        List<Map<String, Long>> dropped = table.rows().stream()
                .map(row -> row.analysis().sample().dropped())
                .toList();
        List<String> reasons = dropped.stream()
                .flatMap(counts -> counts.keySet().stream())
                .distinct()
                .toList();
        return reasons.isEmpty()
                ? Optional.empty()
                : Optional.of("People left out" + (dropped.size() > 1 ? " of each analysis: " : ": ")
                        + Figures.span(
                                dropped.stream()
                                        .mapToDouble(counts -> counts.values().stream()
                                                .mapToDouble(Long::doubleValue)
                                                .sum()),
                                Figures::df)
                        + " (" + String.join(", ", reasons) + ").");
    }

    private Stream<Effect> effects() {
        return table.rows().stream().flatMap(row -> row.effects().stream());
    }
}
