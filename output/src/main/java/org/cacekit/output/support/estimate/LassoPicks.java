package org.cacekit.output.support.estimate;

import java.util.List;
import java.util.function.Function;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.diagnostics.selection.SelectedModels;
import org.cacekit.output.support.Document;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.Json;

/** What the lasso chose. */
final class LassoPicks {
    private LassoPicks() {}

    static void addTo(Document document, View view) {
        for (SelectedModels models : view.selected()) {
            if (models.folds() == 0) {
                continue;
            }
            Function<List<Term>, String> list =
                    terms -> terms.isEmpty() ? "nothing" : view.naming().terms(terms);
            boolean receipt = view.spec().hasReceipt();
            document.title("What the lasso picked for " + view.naming().column(models.outcome()))
                    .bullets(List.of(
                                    "To predict the outcome: " + list.apply(models.outcomePicks()),
                                    "To predict receipt in the treatment arm: " + list.apply(models.treatmentPicks()),
                                    "To predict receipt in the control arm: " + list.apply(models.controlPicks()))
                            .subList(0, receipt ? 3 : 1))
                    .paragraph(
                            "The penalties come from cross-validation in " + Figures.count(models.folds()) + " folds."
                                    + (receipt
                                            ? " The outcome model has all these terms. Each receipt model has its own, and the outcome's main effects."
                                            : ""));
        }
    }

    static Json json(SelectedModels models) {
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
}
