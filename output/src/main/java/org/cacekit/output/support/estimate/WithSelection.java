package org.cacekit.output.support.estimate;

import java.util.List;
import java.util.stream.Collectors;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.diagnostics.selection.SelectedModels;
import org.cacekit.output.support.Csv;
import org.cacekit.output.support.Document;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.Json;
import org.cacekit.output.support.Printable;

/** A command's results, followed by what the lasso chose. */
public record WithSelection(Printable results, List<SelectedModels> selected) implements Printable {
    @Override
    public Document document() {
        Document document = results.document();
        for (SelectedModels models : selected) {
            document.title("What the lasso picked for " + models.outcome())
                    .bullets(List.of(
                            "To predict the outcome: " + list(models.outcomePicks()),
                            "To predict receipt in the treatment arm: " + list(models.treatmentPicks()),
                            "To predict receipt in the control arm: " + list(models.controlPicks())))
                    .paragraph(
                            "The penalties come from cross-validation in " + Figures.count(models.folds())
                                    + " folds. The outcome model has all these terms. Each receipt model has its own, and the outcome's main effects.");
        }
        return document;
    }

    @Override
    public Json json() {
        return results.json().with("selection", selected, WithSelection::json);
    }

    @Override
    public Csv csv() {
        return results.csv();
    }

    @Override
    public List<String> warnings() {
        return results.warnings();
    }

    private static Json json(SelectedModels models) {
        Specification spec = models.specification();
        return new Json()
                .with("outcome", models.outcome())
                .with("folds", models.folds())
                .with(
                        "picks",
                        new Json()
                                .with("outcome", models.outcomePicks(), Term::toString)
                                .with("receipt_treatment", models.treatmentPicks(), Term::toString)
                                .with("receipt_control", models.controlPicks(), Term::toString))
                .with(
                        "options",
                        new Json()
                                .with("covariates", Term.format(spec.covariates()))
                                .with("receipt-covariates-treatment", Term.format(spec.receiptCovariatesTreatment()))
                                .with("receipt-covariates-control", Term.format(spec.receiptCovariatesControl())));
    }

    private static String list(List<Term> terms) {
        return terms.isEmpty() ? "nothing" : terms.stream().map(Term::toString).collect(Collectors.joining(", "));
    }
}
