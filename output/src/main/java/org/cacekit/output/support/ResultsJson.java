package org.cacekit.output.support;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.cacekit.api.data.Join;
import org.cacekit.api.data.Step;
import org.cacekit.api.result.Adjustment;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Arm;
import org.cacekit.api.result.Covariance;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Flow;
import org.cacekit.api.result.Missingness;
import org.cacekit.api.result.Provenance;
import org.cacekit.api.result.Results;
import org.cacekit.api.result.Sample;
import org.cacekit.api.result.SubgroupTest;
import org.cacekit.api.result.Unavailable;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Settings;
import org.jspecify.annotations.Nullable;

/** The JSON of {@code estimate}, and the parts of it that other commands repeat. Keys may be added but never changed. */
public final class ResultsJson {
    private static final int SCHEMA = 1;

    private ResultsJson() {}

    /** Returns the whole document. The extra options are those that are no part of a specification. */
    public static Json of(Results results, Map<String, Object> extraOptions) {
        return document()
                .with("provenance", provenance(results.provenance(), extraOptions))
                .with("analyses", results.analyses(), analysis -> analysis(analysis, results.provenance()))
                .with("subgroup_tests", subgroupTests(results));
    }

    /** Starts a document of any command. */
    public static Json document() {
        return new Json().with("schema", SCHEMA);
    }

    /** Starts the provenance of any command. */
    public static Json software(String version, Provenance.@Nullable Build build, List<Provenance.Plugin> plugins) {
        return new Json()
                .with("version", version)
                .with(
                        "build",
                        build == null
                                ? null
                                : new Json()
                                        .with("commit", build.commit())
                                        .with("java", build.java())
                                        .with("platform", build.platform()))
                .with("plugins", plugins, jar -> file(jar.name(), jar.sha256()));
    }

    public static Json file(String name, @Nullable String sha256) {
        return new Json().with("name", name).with("sha256", sha256);
    }

    public static Json provenance(Provenance provenance, Map<String, Object> extraOptions) {
        Settings settings = provenance.specification().settings();
        Map<String, Object> options = OptionsUsed.of(provenance.specification());
        options.putAll(extraOptions);
        return software(provenance.version(), provenance.build(), provenance.plugins())
                .with("input", provenance.input())
                .with("sha256", provenance.sha256())
                .with("inputs", provenance.inputs(), input -> file(input.name(), input.sha256()))
                .with("options", options)
                .with("steps", provenance.steps(), ResultsJson::step)
                .with("backend", settings.backend().orElse(null))
                .with("solver", settings.solver())
                .with("seed", settings.seed())
                .with(
                        "labels",
                        new Json()
                                .with("columns", provenance.labels().columns())
                                .with("values", provenance.labels().values()));
    }

    public static Json analysis(Analysis analysis, Provenance provenance) {
        Covariance covariance = analysis.covariance();
        return new Json()
                .with("outcome", analysis.outcome())
                .with("outcome_label", provenance.labels().columns().get(analysis.outcome()))
                .with("label", analysis.label())
                .with("subgroup", analysis.subgroup())
                .with("arm", analysis.arm())
                .with("scale", analysis.scale().name().toLowerCase(Locale.ROOT))
                .with("variance", analysis.variance())
                .with("adjustment", adjustment(analysis))
                .with("sample", sample(analysis.sample(), provenance))
                .with("estimates", analysis.estimates(), ResultsJson::estimate)
                .with("strata", analysis.strata(), ResultsJson::estimate)
                .with(
                        "covariance",
                        covariance == null
                                ? null
                                : new Json()
                                        .with("estimators", covariance.estimators())
                                        .with("matrix", covariance.matrix()))
                .with("unavailable", analysis.unavailable(), ResultsJson::unavailable)
                .with("warnings", analysis.warnings(), ResultsJson::warning);
    }

    /** Names the method behind an analysis's adjusted p-values. */
    static String adjustment(Analysis analysis) {
        boolean adjusted = Stream.concat(analysis.estimates().stream(), analysis.strata().stream())
                .anyMatch(estimate -> estimate.adjustedPValue() != null);
        return (adjusted ? analysis.adjustment() : Adjustment.NONE).name().toLowerCase(Locale.ROOT);
    }

    public static Json sample(Sample sample, Provenance provenance) {
        boolean receipt = provenance.specification().hasReceipt();
        Flow flow = sample.flow();
        return new Json()
                .with("people", sample.people())
                .with("units", sample.units())
                .with("dropped", sample.dropped())
                .with("treatment", arm(sample.treatment(), receipt))
                .with("control", arm(sample.control(), receipt))
                .with("blocks", sample.blocks())
                .with("small_blocks", sample.smallBlocks())
                .with("outcome_sd", sample.outcomeSd())
                .with("control_sd", sample.controlSd())
                .with("binary_outcome", sample.binaryOutcome())
                .with("missing", sample.missing(), ResultsJson::missingness)
                .with("knots", sample.knots())
                .with("flow", flow == null ? null : flow(flow))
                .with("icc", sample.icc())
                .with("imputations", sample.imputations() > 0 ? sample.imputations() : null);
    }

    private static Json flow(Flow flow) {
        return new Json()
                .with("rows", flow.rows())
                .with("excluded", flow.excluded())
                .with("treatment", flow(flow.treatment()))
                .with("control", flow(flow.control()))
                .with("attrition", flow.attrition())
                .with("differential_attrition", flow.differentialAttrition());
    }

    private static Json flow(Flow.ArmFlow arm) {
        Json lost = new Json();
        arm.lost().forEach((reason, count) -> lost.with(reason, count(count)));
        return new Json()
                .with("assigned", count(arm.assigned()))
                .with("lost", lost)
                .with("analysed", count(arm.analysed()))
                .with("attrition", arm.attrition())
                .with("mean_log_size", arm.meanLogSize())
                .with("sd_log_size", arm.sdLogSize());
    }

    private static Json count(Flow.Count count) {
        return new Json().with("people", count.people()).with("clusters", count.clusters());
    }

    public static Json estimate(Estimate estimate) {
        return new Json()
                .with("estimator", estimate.estimator())
                .with("estimate", estimate.estimate())
                .with("std_error", estimate.stdError())
                .with("df", estimate.df())
                .with("df_exact", estimate.exactDf())
                .with("statistic", estimate.statistic())
                .with("p_value", estimate.pValue())
                .with("conf_low", estimate.confLow())
                .with("conf_high", estimate.confHigh())
                .with("p_adjusted", estimate.adjustedPValue())
                .with("std_error_sandwich", estimate.sandwichStdError())
                .with("std_error_known_weights", estimate.knownWeightsStdError())
                .with("control_mean", estimate.controlMean())
                .with("scale", estimate.scale().name().toLowerCase(Locale.ROOT))
                .with("null_value", estimate.nullValue())
                .with("description", estimate.description())
                .with("people", estimate.people() > 0 ? estimate.people() : null)
                .with("caveats", estimate.caveats())
                .with("shortcut", estimate.shortcut())
                .with("effect_size", estimate.effectSize())
                .with("missing_information", estimate.missingInformation());
    }

    public static Json unavailable(Unavailable entry) {
        return new Json().with("estimator", entry.estimator()).with("reason", entry.reason());
    }

    public static Json step(Step step) {
        Join join = step.join();
        Json json = new Json()
                .with("option", step.kind().name().toLowerCase(Locale.ROOT))
                .with("expression", step.expression())
                .with("excluded", step.excluded())
                .with("missing", step.missing());
        return join == null
                ? json
                : json.with(
                        "join",
                        new Json()
                                .with("key", join.key())
                                .with("input", join.input())
                                .with("sha256", join.sha256())
                                .with("assignment", join.assignment())
                                .with("main", side(join.main()))
                                .with("joined", side(join.joined())));
    }

    private static Json side(Join.Side side) {
        return new Json()
                .with("rows", side.rows())
                .with("unmatched", side.unmatched())
                .with("unmatched_by_arm", side.unmatchedByArm());
    }

    public static Json warning(Warning warning) {
        return new Json()
                .with("code", warning.code())
                .with("message", warning.message())
                .with("doubts", warning.doubts());
    }

    private static Json arm(Arm arm, boolean receipt) {
        return new Json()
                .with("people", arm.people())
                .with("clusters", arm.clusters())
                .with("recipients", receipt ? arm.recipients() : null)
                .with("receipt_rate", receipt ? arm.receiptRate() : null)
                .with("mean_dose", arm.meanDose())
                .with("events", arm.events())
                .with("censored", arm.censored());
    }

    private static Json missingness(Missingness gaps) {
        return new Json()
                .with("column", gaps.column())
                .with("treatment_missing", gaps.treatmentMissing())
                .with("treatment_people", gaps.treatmentPeople())
                .with("control_missing", gaps.controlMissing())
                .with("control_people", gaps.controlPeople());
    }

    public static List<Json> subgroupTests(Results results) {
        return results.subgroupTests().stream()
                .map(test -> subgroupTest(test).with("label", label(test, results)))
                .toList();
    }

    /** A test has the label of the analyses that it compares. */
    static @Nullable String label(SubgroupTest test, Results results) {
        return results.analyses().stream()
                .filter(analysis -> analysis.outcome().equals(test.outcome()))
                .findFirst()
                .map(Analysis::label)
                .orElse(null);
    }

    private static Json subgroupTest(SubgroupTest test) {
        return new Json()
                .with("outcome", test.outcome())
                .with("arm", test.arm())
                .with("estimator", test.estimator())
                .with("variance", test.variance())
                .with("statistic", test.statistic())
                .with("df_numerator", test.numeratorDf())
                .with("df", test.denominatorDf())
                .with("df_exact", test.exactDf())
                .with("p_value", test.pValue());
    }
}
