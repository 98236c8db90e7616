package org.cacekit.output.support;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.cacekit.api.spec.Attrition;
import org.cacekit.api.spec.Missing;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.api.spec.Variable;

/** A specification as the options that give it, for the provenance. */
public final class OptionsUsed {
    private OptionsUsed() {}

    /** Returns the options that give a specification, by name without dashes. Threads change no result, and are left out. */
    public static Map<String, Object> of(Specification spec) {
        Map<String, Object> options = new LinkedHashMap<>();
        options.put(
                "outcome",
                spec.outcomes().stream()
                        .map(name -> new Variable(name, false).toString())
                        .collect(Collectors.joining(",")));
        options.put("treatment", spec.treatment());
        if (spec.hasReceipt()) {
            options.put("receipt", spec.receipt());
        }
        spec.dose().ifPresent(name -> options.put("dose", name));
        spec.event().ifPresent(name -> {
            options.put("event", name);
            options.put("horizon", spec.horizon().orElseThrow());
            options.put("summary", spec.summary().name().toLowerCase(Locale.ROOT));
        });
        spec.cluster().ifPresent(name -> options.put("cluster", name));
        spec.block().ifPresent(name -> options.put("block", name));
        spec.weights().ifPresent(name -> options.put("weights", name));
        spec.by().ifPresent(name -> options.put("by", name));
        spec.varianceCluster().ifPresent(name -> options.put("variance-cluster", name));
        spec.assignmentProbability().ifPresent(p -> options.put("assignment-probability", p));
        spec.assignmentProbabilityColumn()
                .ifPresent(name -> options.put("assignment-probability", new Variable(name, false).toString()));
        options.put("covariates", Term.format(spec.covariates()));
        if (spec.hasReceipt()) {
            options.put("receipt-covariates-treatment", Term.format(spec.receiptCovariatesTreatment()));
            options.put("receipt-covariates-control", Term.format(spec.receiptCovariatesControl()));
        }
        options.put("equal-clusters", spec.equalClusters());
        options.put("missing", spec.missing().name().toLowerCase(Locale.ROOT));
        if (spec.missing() == Missing.IMPUTE) {
            options.put("imputations", spec.imputations());
        }
        spec.imputationColumn().ifPresent(name -> options.put("imputation-column", name));
        List<String> treated = spec.treatedValues();
        if (!treated.isEmpty()) {
            options.put("treated-value", treated.size() == 1 ? treated.get(0) : treated);
        }
        spec.controlValue().ifPresent(value -> options.put("control-value", value));
        spec.receivedValue().ifPresent(value -> options.put("received-value", value));
        options.put("delta1", spec.delta1());
        options.put("delta0", spec.delta0());
        options.put("receipt-model", spec.receiptModel());
        options.put("block-uptake", spec.blockUptake() ? "auto" : "off");
        options.put("checks", spec.checks() ? "on" : "off");
        options.put("receipt-odds-ratio", Double.isInfinite(spec.receiptOddsRatio()) ? "inf" : spec.receiptOddsRatio());
        options.put("scale", spec.scale().name().toLowerCase(Locale.ROOT));
        options.put("attrition", spec.attrition().name().toLowerCase(Locale.ROOT));
        if (spec.attrition() == Attrition.WEIGHTS && !spec.hasDefaultResponseCovariates()) {
            options.put("response-covariates", Term.format(spec.responseCovariates()));
        }
        if (!spec.estimators().isEmpty()) {
            options.put("estimators", String.join(",", spec.estimators()));
        }
        options.putAll(of(spec.settings()));
        return options;
    }

    private static Map<String, Object> of(Settings settings) {
        Map<String, Object> options = new LinkedHashMap<>();
        options.put("variance", settings.variance());
        options.put("level", settings.level());
        if (settings.variance().equals("bootstrap")) {
            options.put("replications", settings.replications());
        }
        options.put("seed", settings.seed());
        settings.backend().ifPresent(id -> options.put("backend", id));
        options.put("solver", settings.solver());
        options.put("max-iterations", settings.maxIterations());
        if (!settings.shortcuts()) {
            options.put("shortcuts", "off");
        }
        if (!settings.ofComponents().isEmpty()) {
            options.put(
                    "set",
                    settings.ofComponents().entrySet().stream()
                            .map(own -> own.getKey() + "=" + own.getValue())
                            .toList());
        }
        return options;
    }
}
