package org.cacekit.estimators.internal.command;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.cacekit.api.support.Names;
import org.cacekit.api.spec.Missing;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.api.spec.Variable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that make up a {@link Specification}. */
public final class ModelOptions {
    @Option(names = "--outcome", required = true, paramLabel = "COLUMN[,..]", description = "The outcome, or several.")
    private List<String> outcomes = new ArrayList<>();

    @Option(names = "--treatment", required = true, paramLabel = "COLUMN", description = "Random assignment.")
    private String treatment = "";

    @Option(
            names = "--receipt",
            required = true,
            paramLabel = "COLUMN",
            description = "Who received the service, in either arm.")
    private String receipt = "";

    @Option(
            names = "--cluster",
            paramLabel = "COLUMN",
            description = "The groups that were randomized, such as schools.")
    private @Nullable String cluster;

    @Option(
            names = "--covariates",
            paramLabel = "TERMS",
            description =
                    "Baseline covariates, such as a,b,a:b,factor(c), or none. The receipt models use them too, unless told otherwise.")
    private List<String> covariates = new ArrayList<>();

    @Option(names = "--receipt-covariates", paramLabel = "TERMS", description = "Covariates of both receipt models.")
    private List<String> receiptCovariates = new ArrayList<>();

    @Option(
            names = "--receipt-covariates-treatment",
            paramLabel = "TERMS",
            description = "Covariates of the treatment arm's receipt model.")
    private List<String> treatmentCovariates = new ArrayList<>();

    @Option(
            names = "--receipt-covariates-control",
            paramLabel = "TERMS",
            description = "Covariates of the control arm's receipt model.")
    private List<String> controlCovariates = new ArrayList<>();

    @Option(
            names = "--block",
            paramLabel = "COLUMN",
            description = "The blocks or matched pairs within which assignment was random.")
    private @Nullable String block;

    @Option(names = "--weights", paramLabel = "COLUMN", description = "Survey weights.")
    private @Nullable String weights;

    @Option(names = "--equal-clusters", description = "Let each cluster count equally, not each person.")
    private boolean equalClusters;

    @Option(
            names = "--missing",
            paramLabel = "indicator|drop",
            description = "Keep people who lack a covariate, with an indicator (the default), or drop them.")
    private Missing missing = Missing.INDICATOR;

    @Option(names = "--by", paramLabel = "COLUMN", description = "Analyse each subgroup, and test for equal effects.")
    private @Nullable String by;

    @Option(
            names = "--treated-value",
            paramLabel = "VALUE",
            description = "The value that marks the treated, if not 1, yes, true or treatment.")
    private @Nullable String treatedValue;

    @Option(
            names = "--received-value",
            paramLabel = "VALUE",
            description = "The value that marks recipients, if not 1, yes or true.")
    private @Nullable String receivedValue;

    @Option(
            names = "--delta1",
            paramLabel = "X",
            description =
                    "Sensitivity: the assumed gap in treated outcomes between those who would and would not be served as controls.")
    private double delta1;

    @Option(
            names = "--delta0",
            paramLabel = "X",
            description =
                    "Sensitivity: the assumed gap in control outcomes between those who would and would not be served if treated.")
    private double delta0;

    @Option(
            names = "--estimators",
            split = ",",
            paramLabel = "ID",
            description = "Report only these; see 'cacekit list'.")
    private List<String> estimators = new ArrayList<>();

    public Specification specification(Settings settings) {
        Specification.Builder builder = Specification.builder()
                .outcomes(outcomes.stream()
                        .flatMap(list -> Names.splitList(list, ',').stream())
                        .map(Names::unquote)
                        .toList())
                .treatment(treatment)
                .receipt(receipt)
                .cluster(cluster)
                .block(block)
                .weights(weights)
                .by(by)
                .equalClusters(equalClusters)
                .missing(missing)
                .treatedValue(treatedValue)
                .receivedValue(receivedValue)
                .delta1(delta1)
                .delta0(delta0)
                .estimators(estimators)
                .settings(settings);
        ifGiven(covariates, builder::covariates);
        ifGiven(receiptCovariates, builder::receiptCovariates);
        ifGiven(treatmentCovariates, builder::receiptCovariatesTreatment);
        ifGiven(controlCovariates, builder::receiptCovariatesControl);
        return builder.build();
    }

    /** Returns the options that give a specification, by name without dashes. Threads change no result, and are left out. */
    public static Map<String, Object> describe(Specification spec) {
        Map<String, Object> options = new LinkedHashMap<>();
        options.put(
                "outcome",
                spec.outcomes().stream()
                        .map(name -> new Variable(name, false).toString())
                        .collect(Collectors.joining(",")));
        options.put("treatment", spec.treatment());
        options.put("receipt", spec.receipt());
        spec.cluster().ifPresent(name -> options.put("cluster", name));
        spec.block().ifPresent(name -> options.put("block", name));
        spec.weights().ifPresent(name -> options.put("weights", name));
        spec.by().ifPresent(name -> options.put("by", name));
        options.put("covariates", Term.format(spec.covariates()));
        options.put("receipt-covariates-treatment", Term.format(spec.receiptCovariatesTreatment()));
        options.put("receipt-covariates-control", Term.format(spec.receiptCovariatesControl()));
        options.put("equal-clusters", spec.equalClusters());
        options.put("missing", spec.missing().name().toLowerCase(Locale.ROOT));
        spec.treatedValue().ifPresent(value -> options.put("treated-value", value));
        spec.receivedValue().ifPresent(value -> options.put("received-value", value));
        options.put("delta1", spec.delta1());
        options.put("delta0", spec.delta0());
        if (!spec.estimators().isEmpty()) {
            options.put("estimators", String.join(",", spec.estimators()));
        }
        options.putAll(SettingsOptions.describe(spec.settings()));
        return options;
    }

    private static void ifGiven(List<String> lists, Consumer<List<Term>> setter) {
        if (!lists.isEmpty()) {
            setter.accept(
                    lists.stream().flatMap(list -> Term.parse(list).stream()).toList());
        }
    }
}
