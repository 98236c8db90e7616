package org.cacekit.output.support.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.spec.Attrition;
import org.cacekit.api.spec.Missing;
import org.cacekit.api.spec.Scale;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Names;
import org.cacekit.output.support.Naming;
import org.cacekit.output.support.Words;
import org.cacekit.output.support.estimate.Caveats;
import org.cacekit.output.support.estimate.Effect;
import org.cacekit.output.support.estimate.Notes;
import org.cacekit.output.support.estimate.SampleText;
import org.cacekit.output.support.estimate.View;

/** What was done for one table, in words. */
public record Methods(Report report) {
    /** The variances of which the paragraph may claim it. A plug-in's says what it does in its own sentence. */
    private static final Set<String> ALLOW_FOR_WEIGHTS =
            Set.of("adjusted-jackknife", "jackknife", "sandwich", "bootstrap");

    /** Returns the options that change what the estimators assume. */
    public List<String> departures() {
        return byRow(view -> new Notes(view).departures(false));
    }

    /** Returns text for a paper's methods section, made from the options: what all rows share, and then what differs. */
    public List<String> paragraphs() {
        return byRow(this::sentences);
    }

    private List<String> byRow(Function<View, List<String>> sentences) {
        return report.table().paragraphs(sentences).stream()
                .filter(some -> !some.isEmpty())
                .map(some -> String.join(" ", some))
                .toList();
    }

    private List<String> sentences(View view) {
        Specification spec = view.spec();
        List<Analysis> analyses = view.results().analyses();
        // The parts' last sentence is the variance's, and pooling adds one after it.
        int onVariance =
                analyses.stream().anyMatch(analysis -> analysis.sample().imputations() > 0) ? 2 : 1;
        Naming naming = view.naming();
        Notes notes = new Notes(view);
        List<String> sentences = new ArrayList<>(List.of(design(spec, naming, analyses)));
        notes.arms().ifPresent(sentences::add);
        sentences.add(
                spec.hasReceipt()
                        ? weighting(spec, naming)
                        : "We estimated the effect of assignment (intention to treat).");
        sentences.addAll(fromParts(analyses, all -> all.subList(0, Math.max(0, all.size() - onVariance))));
        sentences.addAll(notes.measures());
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
        sentences.add(missing(spec, analyses));
        if (spec.delta1() != 0 || spec.delta0() != 0) {
            sentences.add("Ignorability was relaxed by δ₁ = " + Names.number(spec.delta1()) + " and δ₀ = "
                    + Names.number(spec.delta0()) + ".");
        }

        sentences.add("We assumed no recruitment bias: assignment did not change who took part in the study.");
        if (spec.hasReceipt()) {
            sentences.add(
                    "The effects on those served also assume no spillover, within clusters or between them: one person’s receipt does not affect another’s receipt or outcome.");
        }
        sentences.addAll(fromParts(analyses, all -> all.subList(Math.max(0, all.size() - onVariance), all.size())));
        sentences.add(units(
                spec,
                naming,
                analyses.stream().filter(Analysis::hasEstimates).toList(),
                notes.takenAsGiven().isEmpty()));
        sentences.addAll(notes.takenAsGiven());
        Caveats.skipped(spec).ifPresent(sentences::add);
        spec.by().ifPresent(name -> sentences.add("Everything was refitted in each subgroup of " + naming.by() + "."));
        report.table()
                .adjustment()
                .ifPresent(how -> sentences.add("The p-values were adjusted " + how + "; the intervals were not."));
        sentences.add("We used cacekit " + view.results().provenance().version() + ".");
        return sentences;
    }

    private static String design(Specification spec, Naming naming, List<Analysis> analyses) {
        List<String> arms = analyses.stream()
                .map(Analysis::arm)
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

    /** Returns some of the sentences that the parts gave for each analysis. */
    private static List<String> fromParts(List<Analysis> analyses, UnaryOperator<List<String>> some) {
        return analyses.stream()
                .map(Analysis::methods)
                .filter(all -> !all.isEmpty())
                .flatMap(all -> some.apply(all).stream())
                .distinct()
                .toList();
    }

    private static String weighting(Specification spec, Naming naming) {
        return "We estimated complier average causal effects by the weighting method of Schochet (2022), in which a model of receipt of the service ("
                + naming.column(spec.receipt())
                + ") in one arm gives people in the other a chance of receipt to use as a weight. Given the covariates, "
                + Notes.linkedReceipt(spec) + ".";
    }

    private static String missing(Specification spec, List<Analysis> analyses) {
        boolean gaps = !spec.imputes()
                && analyses.stream().anyMatch(analysis -> SampleText.hasCovariateGaps(analysis.sample(), spec));
        boolean ownSample = analyses.stream()
                .anyMatch(analysis -> Effect.of(analysis.estimates()).stream()
                        .anyMatch(effect -> effect.ownCount(analysis.sample()).isPresent()));
        String covariates = !gaps
                ? ""
                : spec.missing() == Missing.DROP
                        ? " People who lack a covariate were left out."
                        : " A missing covariate was filled with its mean and marked by an indicator, or made a category of its own.";
        return (spec.attrition() == Attrition.WEIGHTS
                        ? "To allow for attrition, those who responded were weighted by the inverse of their chance of doing so, from a logistic regression in each arm."
                        : "People who lack the outcome"
                                + (spec.hasReceipt() || spec.dose().isPresent()
                                        ? ", assignment"
                                                + (spec.hasReceipt()
                                                                && spec.dose().isPresent()
                                                        ? ", "
                                                        : " or ") + SampleText.service(spec)
                                        : " or assignment")
                                + " were left out.")
                + (ownSample
                        ? " The intention-to-treat effect keeps those who lack only " + SampleText.service(spec) + "."
                        : "")
                + covariates;
    }

    private static String units(Specification spec, Naming naming, List<Analysis> analyses, boolean allFitted) {
        boolean small = spec.varianceCluster().isEmpty()
                && analyses.stream().anyMatch(analysis -> analysis.sample().smallBlocks() > 0);
        boolean allowed = allFitted
                && (spec.hasReceipt() || spec.attrition() == Attrition.WEIGHTS)
                && analyses.stream().allMatch(analysis -> ALLOW_FOR_WEIGHTS.contains(analysis.variance()));
        return "The standard errors " + (allowed ? "allow for the estimated weights, and " : "") + "take "
                + spec.varianceCluster()
                        .map(name -> "the values of " + naming.column(name))
                        .orElse(spec.cluster().isPresent() ? "clusters" : "people")
                + " as the independent units" + (small ? ", with each small block as one." : ".");
    }

    /** Returns the covariates of each model, under its name. */
    public Map<String, String> models() {
        Map<String, String> models = new LinkedHashMap<>();
        boolean shared =
                report.chapters().stream().map(Methods::terms).distinct().count() == 1;
        for (Chapter chapter : report.chapters()) {
            String suffix = shared ? "" : " for " + chapter.outcome();
            List<String> terms = terms(chapter);
            if (!chapter.spec().hasReceipt() || terms.stream().distinct().count() == 1) {
                models.put("Covariates" + suffix, terms.get(0));
            } else {
                models.put("Outcome model" + suffix, terms.get(0));
                models.put("Treatment receipt model" + suffix, terms.get(1));
                models.put("Control receipt model" + suffix, terms.get(2));
            }
        }
        for (Chapter chapter : report.chapters()) {
            if (chapter.spec().attrition() == Attrition.WEIGHTS) {
                models.put(
                        "Response models" + (shared && report.table().isOneRun() ? "" : " for " + chapter.outcome()),
                        chapter.naming().terms(chapter.view().responseCovariates(chapter.spec())));
            }
        }
        return models;
    }

    private static List<String> terms(Chapter chapter) {
        Specification spec = chapter.spec();
        return Stream.of(spec.covariates(), spec.receiptCovariatesTreatment(), spec.receiptCovariatesControl())
                .map(chapter.naming()::terms)
                .toList();
    }
}
