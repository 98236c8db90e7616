package org.cacekit.output.support.report;

import java.util.ArrayList;
import java.util.List;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Sample;
import org.cacekit.api.support.Names;
import org.cacekit.output.support.Figures;

/** An analysis in a few plain sentences. They do not say whether higher is better, which only the reader knows. */
record Summary(Chapter chapter) {
    String text() {
        Analysis analysis = chapter.analysis();
        if (!chapter.hasEstimates()) {
            return "Nothing can be estimated: " + analysis.unavailable().get(0).reason() + ".";
        }
        Sample sample = analysis.sample();
        List<String> sentences = new ArrayList<>();
        sentences.add((chapter.spec().weights().isPresent() || chapter.spec().equalClusters() || sample.blocks() > 0
                        ? "With the design weights, "
                        : "")
                + Figures.percent(sample.treatment().receiptRate())
                + " of the treatment arm received the service, against "
                + Figures.percent(sample.control().receiptRate()) + " of the control arm.");
        analysis.find("itt").ifPresent(e -> sentences.add(effect("Over everyone analysed", e)));
        analysis.find("cace-t").ifPresent(e -> sentences.add(effect("Among those who are served when treated", e)));
        if (analysis.estimates().stream().anyMatch(e -> !e.estimator().equals("itt"))) {
            sentences.add("Effects on the people served need assumptions beyond random assignment.");
        }
        if (chapter.spec().delta1() != 0 || chapter.spec().delta0() != 0) {
            sentences.add("The weighted estimates here assume δ₁ = "
                    + Names.number(chapter.spec().delta1()) + " and δ₀ = "
                    + Names.number(chapter.spec().delta0()) + "; see the sensitivity analysis.");
        }
        return String.join(" ", sentences);
    }

    private String effect(String who, Estimate e) {
        String outcome = chapter.analysis().outcome();
        return e.confLow() > 0 || e.confHigh() < 0
                ? who + ", the treatment " + (e.estimate() > 0 ? "raised " : "lowered ") + outcome + " by an estimated "
                        + chapter.figure(Math.abs(e.estimate())) + " on average."
                : who + ", the estimated effect on " + outcome + " is " + chapter.figure(e.estimate())
                        + ", which the data cannot tell from zero.";
    }
}
