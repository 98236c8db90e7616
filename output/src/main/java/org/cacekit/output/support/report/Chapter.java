package org.cacekit.output.support.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Provenance;
import org.cacekit.api.result.Results;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.diagnostics.Diagnosis;
import org.cacekit.diagnostics.Finding;
import org.cacekit.output.support.Document;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.Words;
import org.cacekit.output.support.diagnose.DiagnosisText;
import org.cacekit.output.support.estimate.ResultsDocument;
import org.cacekit.output.support.report.plot.RowPlot;

/** One outcome in one subgroup. Its id names it in links, and its specification holds its own covariates. */
public record Chapter(
        String id,
        Provenance provenance,
        Specification spec,
        Analysis analysis,
        Diagnosis diagnosis,
        Robustness robustness) {
    /** A main effect in large type. */
    public record Card(String who, String label, String estimate, String interval, String size) {}

    public String name() {
        return ResultsDocument.name(analysis, spec);
    }

    public boolean hasEstimates() {
        return !analysis.estimates().isEmpty() || !analysis.strata().isEmpty();
    }

    /** The diagnosis fits some of the same models, so of its warnings only new kinds are added. */
    public List<Warning> warnings() {
        List<String> codes = analysis.warnings().stream().map(Warning::code).toList();
        return Stream.concat(
                        analysis.warnings().stream(),
                        diagnosis.warnings().stream().filter(warning -> !codes.contains(warning.code())))
                .toList();
    }

    public String summary() {
        return new Summary(this).text();
    }

    /** Says in one line how the checks came out. */
    public String checksInBrief() {
        List<String> parts = new ArrayList<>();
        for (Finding.Status status : Finding.Status.values()) {
            long count = diagnosis.verdict().stream()
                    .filter(finding -> finding.status() == status)
                    .count();
            if (count > 0) {
                parts.add(count + " "
                        + switch (status) {
                            case CONCERN -> count == 1 ? "gives cause for concern" : "give cause for concern";
                            case CAUTION -> count == 1 ? "is worth a look" : "are worth a look";
                            case FINE -> count == 1 ? "looks fine" : "look fine";
                        });
            }
        }
        return "Of the checks, " + Words.list(parts) + ".";
    }

    public Finding.Status gravest() {
        return diagnosis.verdict().get(0).status();
    }

    public List<Card> cards() {
        return main().stream()
                .map(e -> new Card(
                        Words.capital(e.description()),
                        ResultsDocument.label(e.estimator()),
                        figure(e.estimate()),
                        interval(e),
                        Figures.signed(Figures.fixed(
                                        e.estimate() / analysis.sample().outcomeSd(), 2)) + " standard deviations"))
                .toList();
    }

    public Optional<RowPlot> forest() {
        return Forest.of(this);
    }

    public Strata strata() {
        return new Strata(this);
    }

    public ModelPlots plots() {
        return new ModelPlots(diagnosis);
    }

    /** Returns everyone from whom the analysed sample was drawn. */
    public long everyone() {
        return analysis.sample().people()
                + analysis.sample().dropped().values().stream()
                        .mapToLong(Long::longValue)
                        .sum();
    }

    /** Returns every table of estimates and diagnostics. */
    public Document tables() {
        Document document = new Document();
        // The title and the sample, which come before the first heading, are shown elsewhere.
        ResultsDocument.of(new Results(provenance, List.of(analysis), List.of())).parts().stream()
                .dropWhile(part -> !(part instanceof Document.Heading heading && heading.level() == 2))
                .forEach(document::add);
        new DiagnosisText(diagnosis).addTo(document);
        return document;
    }

    List<Estimate> main() {
        return ResultsDocument.MAIN.stream()
                .flatMap(estimator -> analysis.find(estimator).stream())
                .toList();
    }

    /** Writes an effect with the digits that the most precise one warrants. */
    String figure(double effect) {
        double error = Stream.concat(
                        analysis.estimates().stream(),
                        analysis.strata().stream().filter(e -> e.estimator().startsWith("effect-")))
                .mapToDouble(Estimate::stdError)
                .min()
                .orElse(0);
        return Figures.signed(Figures.showing(10 * error).of(effect));
    }

    String range(Estimate estimate) {
        return Words.range(figure(estimate.confLow()), figure(estimate.confHigh()));
    }

    String interval(Estimate estimate) {
        return level() + " interval " + range(estimate);
    }

    public String level() {
        return Figures.level(spec.settings().level());
    }
}
