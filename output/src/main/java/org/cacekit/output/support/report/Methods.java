package org.cacekit.output.support.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.spec.Attrition;
import org.cacekit.api.spec.Missing;
import org.cacekit.api.spec.Scale;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.Estimator;
import org.cacekit.common.Names;
import org.cacekit.output.support.Grid;
import org.cacekit.output.support.Naming;
import org.cacekit.output.support.Words;
import org.cacekit.output.support.estimate.Notes;

/** What was assumed and what was done, in words. */
public record Methods(Report report) {
    /** The variances of which the paragraph may claim it. A plug-in's says what it does in its own sentence. */
    private static final Set<String> ALLOW_FOR_WEIGHTS =
            Set.of("adjusted-jackknife", "jackknife", "sandwich", "bootstrap");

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
            grid.row(List.of(estimator.label(), numbers.isEmpty() ? "none stated" : numbers), estimator.description());
        }
        return grid;
    }

    /** Returns the options that change what the estimators assume. */
    public String departures() {
        return String.join(" ", new Notes(report.view()).departures(false));
    }

    /** Returns a paragraph for a paper's methods section, made from the options. */
    public String paragraph() {
        Specification spec = report.spec();
        Naming naming = report.view().naming();
        Notes notes = new Notes(report.view());
        List<String> sentences = new ArrayList<>(List.of(design(spec, naming)));
        notes.arms().ifPresent(sentences::add);
        sentences.add(
                spec.hasReceipt() ? weighting(spec) : "We estimated the effect of assignment (intention to treat).");
        sentences.addAll(fromParts(all -> all.subList(0, all.size() - 1)));
        sentences.addAll(notes.blockUptake());
        sentences.add("Effects are "
                + (spec.scale() == Scale.RATIO
                        ? "ratios to the control mean, with inference on their logarithm,"
                        : "differences between the arms,")
                + " from weighted least squares"
                + (notes.wasSelected()
                        ? " with covariates chosen by cross-validated lasso; the intervals take that choice as given."
                        : spec.covariates().isEmpty() ? " without covariates." : " with the covariates below."));
        sentences.addAll(notes.weights());
        sentences.addAll(notes.filters());
        sentences.add(missing(spec));
        if (spec.delta1() != 0 || spec.delta0() != 0) {
            sentences.add("Ignorability was relaxed by δ₁ = " + Names.number(spec.delta1()) + " and δ₀ = "
                    + Names.number(spec.delta0()) + ".");
        }

        sentences.add("We assumed no recruitment bias: assignment did not change who took part in the study.");
        if (spec.hasReceipt()) {
            sentences.add(
                    "The effects on those served also assume no spillover, within clusters or between them: one person’s receipt does not affect another’s receipt or outcome.");
        }
        sentences.addAll(fromParts(all -> all.subList(all.size() - 1, all.size())));
        sentences.add(units(spec, naming, notes.takenAsGiven().isEmpty()));
        sentences.addAll(notes.takenAsGiven());
        report.view().caveats().skipped().ifPresent(sentences::add);
        spec.by().ifPresent(name -> sentences.add("Everything was refitted in each subgroup of " + naming.by() + "."));
        report.view()
                .family()
                .ifPresent(family -> sentences.add(
                        "Adjusted p-values are Benjamini–Hochberg across " + family + "; intervals are not adjusted."));
        sentences.add("We used cacekit " + report.view().results().provenance().version() + ".");
        return String.join(" ", sentences);
    }

    private String design(Specification spec, Naming naming) {
        List<String> arms = report.chapters().stream()
                .map(chapter -> chapter.analysis().arm())
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        return spec.cluster()
                        .map(name -> "Clusters (" + naming.column(name) + ")")
                        .orElse("People") + " were randomized"
                + spec.block()
                        .map(name -> " within blocks (" + naming.column(name) + ")")
                        .orElse("")
                + (arms.isEmpty()
                        ? spec.controlValue().isEmpty() && spec.treatedValues().size() < 2
                                ? " to treatment or control."
                                : " to the arms."
                        : " to control or to a treated arm (" + Words.list(arms) + ").");
    }

    /** Returns some of the sentences that the parts gave for each analysis, of which the variance's is the last. */
    private List<String> fromParts(UnaryOperator<List<String>> some) {
        return report.chapters().stream()
                .map(chapter -> chapter.analysis().methods())
                .filter(all -> !all.isEmpty())
                .flatMap(all -> some.apply(all).stream())
                .distinct()
                .toList();
    }

    private String weighting(Specification spec) {
        return "We estimated complier average causal effects by the weighting method of Schochet (2022), in which a model of receipt of the service ("
                + report.view().naming().column(spec.receipt())
                + ") in one arm gives people in the other a chance of receipt to use as a weight. Given the covariates, "
                + Notes.linkedReceipt(spec) + ".";
    }

    private String missing(Specification spec) {
        boolean gaps = report.chapters().stream()
                .flatMap(chapter -> chapter.analysis().sample().missing().stream())
                .anyMatch(gap ->
                        !spec.outcomes().contains(gap.column()) && !gap.column().equals(spec.receipt()));
        boolean ownSample = report.chapters().stream()
                .anyMatch(chapter -> chapter.effects().stream()
                        .anyMatch(effect ->
                                effect.ownCount(chapter.analysis().sample()).isPresent()));
        String covariates = !gaps
                ? ""
                : spec.missing() == Missing.DROP
                        ? " People who lack a covariate were left out."
                        : " A missing covariate was filled with its mean and marked by an indicator, or made a category of its own.";
        return (spec.attrition() == Attrition.WEIGHTS
                        ? "To allow for attrition, those who responded were weighted by the inverse of their chance of doing so, from a logistic regression in each arm."
                        : "People who lack the outcome"
                                + (spec.hasReceipt() ? ", assignment or receipt" : " or assignment")
                                + " were left out.")
                + (ownSample ? " The intention-to-treat effect keeps those who lack only receipt." : "")
                + covariates;
    }

    private String units(Specification spec, Naming naming, boolean allFitted) {
        List<Analysis> analyses = report.chapters().stream()
                .filter(Chapter::hasEstimates)
                .map(Chapter::analysis)
                .toList();
        boolean small = spec.varianceCluster().isEmpty()
                && analyses.stream().anyMatch(analysis -> analysis.sample().smallBlocks() > 0);
        boolean allowed = allFitted
                && (spec.hasReceipt() || spec.attrition() == Attrition.WEIGHTS)
                && analyses.stream().allMatch(analysis -> ALLOW_FOR_WEIGHTS.contains(analysis.variance()));
        return "They " + (allowed ? "allow for the estimated weights, and " : "") + "take "
                + spec.varianceCluster()
                        .map(name -> "the values of " + naming.column(name))
                        .orElse(spec.cluster().isPresent() ? "clusters" : "people")
                + " as the independent units" + (small ? ", with each small block as one." : ".");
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
            String suffix = shared ? "" : " for " + chapter.outcome();
            List<String> terms = terms(chapter.spec());
            if (!report.spec().hasReceipt() || terms.stream().distinct().count() == 1) {
                models.put("Covariates" + suffix, terms.get(0));
            } else {
                models.put("Outcome model" + suffix, terms.get(0));
                models.put("Treatment receipt model" + suffix, terms.get(1));
                models.put("Control receipt model" + suffix, terms.get(2));
            }
        }
        if (report.spec().attrition() == Attrition.WEIGHTS) {
            report.chapters()
                    .forEach(chapter -> models.put(
                            "Response models" + (shared ? "" : " for " + chapter.outcome()),
                            chapter.naming().terms(report.view().responseCovariates(chapter.spec()))));
        }
        return models;
    }

    private List<String> terms(Specification spec) {
        return Stream.of(spec.covariates(), spec.receiptCovariatesTreatment(), spec.receiptCovariatesControl())
                .map(report.view().naming()::terms)
                .toList();
    }
}
