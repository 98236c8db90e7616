package org.cacekit.output.support.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cacekit.api.spec.Missing;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.api.trial.Estimator;
import org.cacekit.output.support.Grid;
import org.cacekit.output.support.Words;
import org.cacekit.output.support.estimate.ResultsDocument;

/** What was assumed and what was done, in words. */
public record Methods(Report report) {
    /** Returns every assumption of the estimators shown, each once. */
    public List<String> assumptions() {
        return report.estimators().stream()
                .flatMap(estimator -> estimator.assumptions().stream())
                .distinct()
                .toList();
    }

    /** Returns a table of the assumptions that each estimator needs, by their numbers. */
    public Grid needs() {
        List<String> all = assumptions();
        Grid grid = new Grid("Estimator", "Assumptions");
        for (Estimator estimator : report.estimators()) {
            String numbers = estimator.assumptions().stream()
                    .map(text -> all.indexOf(text) + 1)
                    .sorted()
                    .map(String::valueOf)
                    .collect(Collectors.joining(", "));
            grid.row(
                    List.of(ResultsDocument.label(estimator.id()), numbers.isEmpty() ? "none stated" : numbers),
                    estimator.description());
        }
        return grid;
    }

    public String paragraph() {
        Specification spec = report.spec();
        List<String> sentences = new ArrayList<>();
        sentences.add(spec.cluster().map(name -> "Clusters (" + name + ")").orElse("People")
                + " were randomized to two arms (" + spec.treatment() + ")"
                + spec.block().map(name -> " within blocks (" + name + ")").orElse("") + ".");
        sentences.add(
                "Complier average causal effects were estimated by the weighting method of Schochet (2022). In each arm where it varies, receipt of the service ("
                        + spec.receipt()
                        + ") was modelled by a logistic regression, which gives people in the other arm a chance of receipt to use as a weight.");
        sentences.add("The main effects are differences between the arms from weighted least squares.");
        if (report.chapters().stream()
                .flatMap(chapter -> chapter.warnings().stream())
                .anyMatch(warning -> warning.code().equals("selected-covariates"))) {
            sentences.add(
                    "Covariates were chosen by cross-validated lasso, and the intervals take that choice as given.");
        }
        spec.weights().ifPresent(name -> sentences.add("Survey weights (" + name + ") apply throughout."));
        if (spec.equalClusters()) {
            sentences.add("Each cluster counts equally.");
        }
        spec.block()
                .ifPresent(name ->
                        sentences.add("People are also weighted by the inverse of their arm’s share of their block."));
        sentences.add(
                spec.missing() == Missing.DROP
                        ? "People who lack the outcome, assignment, receipt or a covariate were left out."
                        : "People who lack the outcome, assignment or receipt were left out; any missing covariate was filled with its mean and marked by an indicator, or made a category of its own.");
        sentences.add("Standard errors come from the stacked estimating equations, with "
                + (spec.cluster().isPresent() ? "clusters" : "people") + " as the independent units"
                + (report.chapters().stream()
                                .anyMatch(chapter -> chapter.analysis().sample().smallBlocks() > 0)
                        ? " and each small block as one"
                        : "")
                + ", by "
                + Words.list(report.chapters().stream()
                        .filter(Chapter::hasEstimates)
                        .map(chapter -> variance(chapter.analysis().variance()))
                        .distinct()
                        .toList())
                + ".");
        spec.by().ifPresent(name -> sentences.add("Everything was refitted in each subgroup of " + name + "."));
        if (spec.outcomes().size() > 1) {
            sentences.add(
                    "Intervals are not adjusted for the number of outcomes; the tables add Benjamini–Hochberg p-values.");
        }
        sentences.add("The specification test is a clustered adaptation of Shaikh et al. (2009).");
        return String.join(" ", sentences);
    }

    /** Returns the covariates of each model, under its name. */
    public Map<String, String> models() {
        Map<String, String> models = new LinkedHashMap<>();
        boolean shared = report.chapters().stream()
                        .map(chapter -> terms(chapter.spec()))
                        .distinct()
                        .count()
                == 1;
        for (Chapter chapter : report.chapters()) {
            String suffix = shared ? "" : " for " + chapter.analysis().outcome();
            List<String> terms = terms(chapter.spec());
            if (terms.stream().distinct().count() == 1) {
                models.put("Covariates" + suffix, terms.get(0));
            } else {
                models.put("Outcome model" + suffix, terms.get(0));
                models.put("Treatment receipt model" + suffix, terms.get(1));
                models.put("Control receipt model" + suffix, terms.get(2));
            }
        }
        return models;
    }

    private static List<String> terms(Specification spec) {
        return Stream.of(spec.covariates(), spec.receiptCovariatesTreatment(), spec.receiptCovariatesControl())
                .map(terms -> terms.isEmpty()
                        ? "none"
                        : terms.stream().map(Term::toString).collect(Collectors.joining(", ")))
                .toList();
    }

    private String variance(String id) {
        return switch (id) {
            case "jackknife" -> "a one-step jackknife that allows for the estimated weights";
            case "sandwich" -> "the sandwich formula that allows for the estimated weights";
            case "known-weights" -> "the sandwich formula that takes the weights as known";
            case "design" -> "the paper’s design-based formula";
            case "bootstrap" ->
                "a bootstrap of " + Words.count(report.spec().settings().replications(), "sample")
                        + " with percentile intervals";
            default -> "the method " + id;
        };
    }
}
