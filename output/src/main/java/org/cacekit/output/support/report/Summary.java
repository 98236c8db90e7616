package org.cacekit.output.support.report;

import java.util.ArrayList;
import java.util.List;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Sample;
import org.cacekit.api.spec.Attrition;
import org.cacekit.common.Names;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.estimate.Effect;
import org.cacekit.output.support.estimate.Notes;

/** An analysis in a few plain sentences. They do not say whether higher is better, which only the reader knows. */
record Summary(Chapter chapter) {
    /** A longer label is a phrase of its own, which would break up a sentence. */
    private static final int LONGEST_NAME = 24;

    String text() {
        Analysis analysis = chapter.analysis();
        if (!chapter.hasEstimates()) {
            return "Nothing can be estimated: " + analysis.unavailable().get(0).reason() + ".";
        }
        Sample sample = analysis.sample();
        List<String> sentences = new ArrayList<>();

        if (chapter.spec().hasReceipt()) {
            boolean weighted =
                    chapter.spec().weights().isPresent() || chapter.spec().equalClusters() || sample.blocks() > 0;
            String among = chapter.spec().attrition() == Attrition.WEIGHTS
                    ? "Among those who responded" + (weighted ? ", with the design weights, " : ", ")
                    : weighted ? "With the design weights, " : "";
            sentences.add(among + Figures.percent(sample.treatment().receiptRate())
                    + " of the treatment arm received the service, against "
                    + Figures.percent(sample.control().receiptRate()) + " of the control arm.");
        }
        chapter.naming().measure().ifPresent(measure -> sentences.add("The outcome is the " + measure + "."));
        analysis.find("itt")
                .ifPresent(e -> sentences.add(effect(
                        new Effect(e)
                                .ownCount(sample)
                                .map(people -> "Over all " + Names.people(people) + " with an outcome")
                                .orElse("Over everyone analysed"),
                        new Effect(e))));
        analysis.find("cace-t")
                .ifPresent(e -> sentences.add(effect("Among those who are served when treated", new Effect(e))));
        chapter.effects().stream()
                .filter(effect -> effect.isRange() && effect.id().equals("cace-t-lower"))
                .forEach(bounds ->
                        sentences.add("Random assignment alone puts the effect on those served when treated at "
                                + chapter.estimate(bounds) + " (" + chapter.level() + " interval "
                                + chapter.range(bounds) + ")."));
        if (chapter.effects().stream().anyMatch(e -> !e.id().equals("itt") && !e.isRange() && !e.isPerDose())) {
            sentences.add("Estimates for the people served need assumptions beyond random assignment.");
        }
        chapter.effects().stream()
                .filter(Effect::isPerDose)
                .forEach(e -> sentences.add(effect(
                        "If assignment acts through the dose alone, then for each further unit of "
                                + chapter.naming().column(chapter.spec().dose().orElseThrow()),
                        e)));
        Notes.imputation(analysis, chapter.leading()).ifPresent(sentences::add);
        if (chapter.spec().delta1() != 0 || chapter.spec().delta0() != 0) {
            sentences.add("The weighted estimates here assume δ₁ = "
                    + Names.number(chapter.spec().delta1()) + " and δ₀ = "
                    + Names.number(chapter.spec().delta0()) + "; see the sensitivity analysis.");
        }
        return String.join(" ", sentences);
    }

    private String effect(String who, Effect e) {
        String outcome = chapter.outcome().length() > LONGEST_NAME
                        || chapter.spec().event().isPresent()
                ? "the outcome"
                : chapter.outcome();
        double none = e.lower().nullValue();
        double value = e.lower().estimate();
        boolean clear = e.confLow() > none || e.confHigh() < none;
        boolean riskRatio = e.isRatio() && !chapter.figures().isPercent(e);
        String estimate = who + ", the estimated " + (riskRatio ? "risk ratio for " : "effect on ") + outcome + " is "
                + chapter.estimate(e);
        if (e.isDoubted()) {
            return estimate + ", but it is in doubt, and no conclusion should rest on it alone.";
        }
        if (!clear) {
            return estimate + ", which the data cannot tell from " + (riskRatio ? "1." : "zero.");
        }
        return riskRatio || e.isPerDose()
                ? estimate + "."
                : who + ", the treatment " + (value > none ? "raised " : "lowered ") + outcome + " by an estimated "
                        + chapter.estimate(e).replaceFirst("^[+−]", "") + " on average.";
    }
}
