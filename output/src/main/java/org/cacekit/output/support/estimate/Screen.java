package org.cacekit.output.support.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.spec.Specification;
import org.cacekit.output.support.Document;

/** One analysis in one screen: the sample, the chosen effects, and what to know before using them. */
final class Screen {
    static final String ASSUMPTION =
            "Effects on those served assume that the covariates capture all that links receipt to the outcome.";

    private Screen() {}

    static void addTo(Document document, ResultsTable table) {
        View view = table.views().get(0);
        Analysis analysis = view.results().analysis();
        Set<String> ids = view.chosenIds(analysis).collect(Collectors.toSet());
        Specification spec = view.spec();
        Notes notes = new Notes(view);
        List<Effect> effects = Effect.among(analysis, ids);
        document.title(Objects.requireNonNullElse(
                        table.choices().title(),
                        "Effects on " + table.rows().get(0).name()))
                .paragraph(SampleText.briefSummary(
                        analysis.sample(), view.results().provenance()))
                .add(SampleText.arms(analysis.sample(), spec));

        List<String> sentences = new ArrayList<>(Notes.missingEffects(
                analysis,
                analysis.unavailable().stream()
                        .filter(entry -> ids.contains(entry.estimator()))
                        .toList()));
        notes.late().ifPresent(sentences::add);
        if (!effects.isEmpty()) {
            document.add(EffectsGrid.of(analysis, effects, spec, table.choices().statistics(true)));
            Caveats.under(analysis.warnings(), effects).forEach(document::paragraph);
            sentences.add(notes.variance(List.of(analysis), effects.stream().map(Effect::lower)));
            Notes.imputation(analysis, effects).ifPresent(sentences::add);
        }
        sentences.addAll(notes.measures());
        notes.arms().ifPresent(sentences::add);
        notes.assignment().ifPresent(sentences::add);
        sentences.addAll(notes.models(true));
        if (restsOnCovariates(effects.stream(), spec)) {
            sentences.add(ASSUMPTION);
        }
        if (!spec.hasReceipt()) {
            sentences.add("With --receipt, effects on those served are given too.");
        }
        document.paragraph(String.join(" ", sentences));
    }

    /** With a delta that is not zero, the notes state that assumption instead. */
    static boolean restsOnCovariates(Stream<Effect> effects, Specification spec) {
        return spec.hasReceipt()
                && spec.delta1() == 0
                && spec.delta0() == 0
                && effects.anyMatch(effect -> effect.isMain()
                        && !effect.isRange()
                        && !effect.isPerDose()
                        && !effect.id().equals("itt"));
    }
}
