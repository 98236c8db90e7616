package org.cacekit.output;

import java.util.List;
import java.util.Map;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Arm;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Labels;
import org.cacekit.api.result.Provenance;
import org.cacekit.api.result.Results;
import org.cacekit.api.result.Role;
import org.cacekit.api.result.Sample;
import org.cacekit.api.spec.Scale;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;

/** Results made by hand, so that every figure on a page is known. */
final class Made {
    private Made() {}

    static Specification.Builder spec(String... outcomes) {
        return Specification.builder()
                .outcomes(List.of(outcomes))
                .treatment("t")
                .receipt("r")
                .cluster("school");
    }

    static Estimate difference(String id, double estimate, double error, Double controlMean) {
        return new Estimate(
                id,
                "about " + id,
                estimate,
                error,
                17L,
                estimate / error,
                0.0123,
                estimate - 2 * error,
                estimate + 2 * error,
                error,
                error,
                null,
                17.46,
                controlMean,
                Scale.DIFFERENCE,
                0);
    }

    static Estimate ratio(String id, double ratio, double controlMean) {
        return new Estimate(
                id,
                "about " + id,
                ratio,
                0.05,
                17L,
                3,
                0.0123,
                ratio / 1.1,
                ratio * 1.1,
                0.05,
                0.05,
                null,
                17.46,
                controlMean,
                Scale.RATIO,
                1);
    }

    static Estimate among(long people, Estimate e) {
        return copy(e, people, e.role(), e.label());
    }

    static Estimate as(Role role, String label, Estimate e) {
        return copy(e, e.people(), role, label);
    }

    private static Estimate copy(Estimate e, long people, Role role, String label) {
        return new Estimate(
                e.estimator(),
                e.description(),
                e.estimate(),
                e.stdError(),
                e.df(),
                e.statistic(),
                e.pValue(),
                e.confLow(),
                e.confHigh(),
                null,
                null,
                null,
                e.exactDf(),
                e.controlMean(),
                e.scale(),
                e.nullValue(),
                people,
                List.of(),
                false,
                role,
                label,
                e.estimate() / sample(false).controlSd(),
                null);
    }

    static Sample sample(boolean binary) {
        return new Sample(
                1200,
                20,
                new Arm(700, 11, 420, 0.6),
                new Arm(500, 9, 100, 0.2),
                0,
                0,
                5,
                Map.of("missing outcome", 7L),
                List.of(),
                4,
                binary,
                Map.of());
    }

    static Analysis analysis(String outcome, String arm, String subgroup, Estimate... estimates) {
        return new Analysis(
                outcome,
                subgroup,
                "adjusted-jackknife",
                sample(outcome.equals("passed")),
                List.of(estimates),
                List.of(),
                List.of(),
                List.of(),
                estimates[0].scale(),
                arm);
    }

    static Results results(Specification.Builder spec, Map<String, String> labels, Analysis... analyses) {
        Specification built =
                spec.settings(Settings.defaults().withBackend("ejml")).build();
        return new Results(
                new Provenance("0", "trial", null, built, List.of(), new Labels(labels, Map.of())),
                List.of(analyses),
                List.of());
    }

    /** Joins text into one line with single spaces. */
    static String flat(String text) {
        return text.replaceAll("\\s+", " ");
    }
}
