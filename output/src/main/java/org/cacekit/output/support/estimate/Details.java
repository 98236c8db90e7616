package org.cacekit.output.support.estimate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Statistic;
import org.cacekit.api.result.Warning;
import org.cacekit.output.support.Document;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.Grid;
import org.cacekit.output.support.estimate.ResultsTable.Row;
import org.jspecify.annotations.Nullable;

/** Everything that {@code estimate} found, for a reader: the sample, the main effects, and then the rest. */
public record Details(ResultsTable table, Document document) {
    private static final String ABOVE = Figures.DAGGER + " See the caveats above.";

    void addAll() {
        for (Row row : table.rows()) {
            document.title("Effects on " + row.name());
            if (row.view().hasEstimates()) {
                SampleText.addTo(
                        document,
                        row.analysis().sample(),
                        row.analysis().arm(),
                        row.view().results().provenance());
            }
            addEstimates(row);
        }
        addSubgroupTests();
        table.views().forEach(view -> LassoPicks.addTo(document, view));
    }

    public void addEstimates(Row row) {
        Analysis analysis = row.analysis();
        List<Effect> effects = Effect.of(analysis.estimates());
        List<Effect> strata = Effect.of(analysis.strata());
        Set<Warning> said = new HashSet<>();
        addSection("Main effects", row, effects, Effect::isMain, said);
        if (analysis.hasEstimates()) {
            document.paragraph(method(row));
        }
        addSection("Other estimators", row, effects, effect -> !effect.isMain(), said);
        addSection("Strata: who is served", row, strata, EffectFigures::isShare, said);
        addSection("Strata: effects", row, strata, effect -> !EffectFigures.isShare(effect), said);
        addPaperErrors(row);
        if (!analysis.unavailable().isEmpty()) {
            document.heading("Not available").bullets(Notes.unavailable(analysis.unavailable()));
        }
    }

    public void addSubgroupTests() {
        table.rows().stream()
                .collect(Collectors.toMap(Row::subject, row -> row, (first, later) -> first, LinkedHashMap::new))
                .values()
                .forEach(row -> addSubgroupTests(row.view(), row.analysis().outcome(), row.subject()));
    }

    private void addSubgroupTests(View view, String outcome, String subject) {
        Grid grid = new Grid("", "F", "df", "p");
        view.results().subgroupTests().stream()
                .filter(test -> test.outcome().equals(outcome))
                .forEach(test -> grid.row(
                        view.compared(test).map(Estimate::label).findFirst().orElse(test.estimator())
                                + (test.arm() == null ? "" : ", arm " + test.arm()),
                        Figures.fixed(test.statistic(), 2),
                        test.numeratorDf() + " and " + Figures.df(test.exactDf()),
                        Figures.pValue(test.pValue()) + view.mark(test)));
        if (!grid.rows().isEmpty()) {
            document.title("Do the effects on " + subject + " differ by "
                            + view.naming().by() + "?")
                    .paragraph("A small p is evidence that they do."
                            + (grid.hasDaggers() ? " A dagger marks a test of estimates that have caveats." : ""))
                    .add(grid);
        }
    }

    /** A caveat is spelled out under the first table that it concerns. */
    private void addSection(
            String heading, Row row, List<Effect> effects, Predicate<Effect> belongs, Set<Warning> said) {
        List<Effect> shown = effects.stream().filter(belongs).toList();
        if (shown.isEmpty()) {
            return;
        }
        Analysis analysis = row.analysis();
        document.heading(heading).add(EffectsGrid.of(analysis, shown, row.view().spec(), statistics()));
        Map<Boolean, List<Warning>> isNew = analysis.warnings().stream()
                .filter(warning -> shown.stream().anyMatch(effect -> effect.isDoubtedBy(warning)))
                .collect(Collectors.partitioningBy(said::add));
        Caveats.under(isNew.getOrDefault(true, List.of()), shown).forEach(document::paragraph);
        if (!isNew.getOrDefault(false, List.of()).isEmpty()) {
            document.paragraph(ABOVE);
        }
    }

    /** The details show all that they do by default, and whatever else was asked for. */
    private List<Statistic> statistics() {
        return Stream.concat(TableChoices.DEFAULT.statistics(true).stream(), table.choices().shown().stream())
                .toList();
    }

    private String method(Row row) {
        Notes notes = new Notes(row.view());
        List<String> sentences = new ArrayList<>();
        sentences.add(notes.variance(List.of(row.analysis()), Effect.estimates(row.analysis())));
        Notes.imputation(row.analysis(), Effect.of(row.analysis().estimates())).ifPresent(sentences::add);
        table.adjustment().ifPresent(how -> sentences.add("Adj. p is " + how + "."));
        // With several analyses, the table above them has these notes.
        if (table.rows().size() == 1) {
            sentences.addAll(notes.measures());
            notes.assignment().ifPresent(sentences::add);
            sentences.addAll(notes.models(false));
        }
        return String.join(" ", sentences);
    }

    private void addPaperErrors(Row row) {
        Analysis analysis = row.analysis();
        List<Effect> effects = analysis.estimates().stream().map(Effect::new).toList();
        EffectFigures figures = EffectFigures.forTables(analysis, row.view().spec(), effects);
        Grid grid = new Grid("", "Estimate", "Weights estimated", "Weights known");
        for (Effect effect : effects) {
            Estimate e = effect.lower();
            Function<@Nullable Double, String> cell =
                    error -> error == null ? "-" : figures.digits(effect).of(error);
            grid.row(
                    effect.label(),
                    figures.estimate(effect),
                    cell.apply(e.sandwichStdError()),
                    cell.apply(e.knownWeightsStdError()));
        }
        if (!effects.isEmpty()) {
            document.heading("Sandwich standard errors, as in Schochet (2022)").add(grid);
        }
        if (grid.hasDaggers()) {
            document.paragraph(ABOVE);
        }
        if (View.warns(analysis, Notes.WEIGHTS_AS_GIVEN)) {
            document.paragraph("Both columns take the receipt model's own fit as given.");
        }
        if (effects.stream().anyMatch(Effect::isRatio)) {
            document.paragraph("The standard errors of a ratio are those of its logarithm.");
        }
    }
}
