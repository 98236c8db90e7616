package org.cacekit.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.cacekit.api.OptionException;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.api.spec.TimeSummary;
import org.cacekit.common.Names;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that make up a {@link Specification}. */
public final class ModelOptions {
    @Option(names = "--outcome", required = true, paramLabel = "COLUMN[,..]", description = "The outcome, or several.")
    private List<String> outcomes = new ArrayList<>();

    @Option(names = "--treatment", required = true, paramLabel = "COLUMN", description = "Random assignment.")
    private String treatment = "";

    @Option(
            names = "--receipt",
            paramLabel = "COLUMN",
            description = "Who received the service, in either arm. Without it, only the ITT is given.")
    private String receipt = "";

    @Option(
            names = "--cluster",
            paramLabel = "COLUMN",
            description =
                    "The groups that were randomized, such as schools. Write district:school if ids restart in each district.")
    private @Nullable String cluster;

    @Option(
            names = "--covariates",
            paramLabel = "TERMS",
            description =
                    "Baseline covariates, between commas: a, a:b, a*b, factor(c), log(x), spline(x), base_*. Or none. The receipt models use them too, unless told otherwise.")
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
            description = "The blocks or matched pairs within which assignment was random; a:b joins two columns.")
    private @Nullable String block;

    @Option(
            names = "--assignment-probability",
            paramLabel = "X|COLUMN",
            description =
                    "The chance of assignment to treatment, as in a lottery. With blocks it replaces their shares treated.")
    private @Nullable String assignmentProbability;

    @Option(
            names = "--variance-cluster",
            paramLabel = "COLUMN",
            description = "Cluster the standard errors by these groups, above the level of assignment.")
    private @Nullable String varianceCluster;

    @Option(names = "--weights", paramLabel = "COLUMN", description = "Survey weights.")
    private @Nullable String weights;

    @Option(names = "--equal-clusters", description = "Let each cluster count equally, not each person.")
    private boolean equalClusters;

    @Option(
            names = "--imputation-column",
            paramLabel = "COLUMN",
            description = "Pool completed data sets that are stacked and numbered in this column, as by mice or Stata.")
    private @Nullable String imputationColumn;

    @Option(
            names = "--event",
            paramLabel = "COLUMN",
            description =
                    "Makes the outcome a censored time: 1 or yes if the event ended it, 0 or no if follow-up did.")
    private @Nullable String event;

    @Option(
            names = "--horizon",
            paramLabel = "TIME",
            description = "With --event, the time up to which the arms are compared.")
    private @Nullable Double horizon;

    @Option(
            names = "--summary",
            paramLabel = "mean|risk",
            description = "Compare the mean time without the event (the default), or the risk of it by the horizon.")
    private @Nullable TimeSummary summary;

    @Option(
            names = "--dose",
            paramLabel = "COLUMN",
            description = "How much service each person had. Adds dose-effect, which needs no --receipt.")
    private @Nullable String dose;

    @Option(names = "--by", paramLabel = "COLUMN", description = "Analyse each subgroup, and test for equal effects.")
    private @Nullable String by;

    @Option(
            names = "--treated-value",
            paramLabel = "VALUE",
            description = "The value that marks the treated, if not 1, yes, true or treatment. Repeat it to pool arms.")
    private List<String> treatedValues = new ArrayList<>();

    @Option(
            names = "--control-value",
            paramLabel = "VALUE",
            description =
                    "The value that marks controls. With --treated-value, other arms are left out; alone, each other arm is compared with it.")
    private @Nullable String controlValue;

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

    @Mixin
    private GapOptions gaps = new GapOptions();

    @Mixin
    private AssumptionOptions assumptions = new AssumptionOptions();

    public Specification specification(Settings settings) {
        Specification.Builder builder = Specification.builder()
                .outcomes(outcomes.stream()
                        .flatMap(list -> Names.splitList(list, ',', OptionException::new).stream())
                        .map(Names::unquote)
                        .toList())
                .treatment(treatment)
                .receipt(receipt)
                .cluster(cluster)
                .block(block)
                .varianceCluster(varianceCluster)
                .weights(weights)
                .by(by)
                .equalClusters(equalClusters)
                .imputationColumn(imputationColumn)
                .event(event)
                .dose(dose)
                .treatedValues(treatedValues)
                .controlValue(controlValue)
                .receivedValue(receivedValue)
                .delta1(delta1)
                .delta0(delta0)
                .estimators(estimators)
                .settings(settings);
        ifGiven(covariates, builder::covariates);
        ifGiven(receiptCovariates, builder::receiptCovariates);
        ifGiven(treatmentCovariates, builder::receiptCovariatesTreatment);
        ifGiven(controlCovariates, builder::receiptCovariatesControl);
        if (assignmentProbability != null) {
            String text = assignmentProbability;
            number(text)
                    .ifPresentOrElse(
                            builder::assignmentProbability, () -> builder.assignmentProbability(Names.unquote(text)));
        }
        Optional.ofNullable(horizon).ifPresent(builder::horizon);
        Optional.ofNullable(summary).ifPresent(builder::summary);
        gaps.applyTo(builder);
        assumptions.applyTo(builder);
        return builder.build();
    }

    /** Puts backticks around the columns in the lists whose names hold a comma, and tells whether there were any. */
    public boolean quoteNames(List<String> header) {
        boolean changed = false;
        for (List<String> lists : List.of(
                outcomes,
                covariates,
                receiptCovariates,
                treatmentCovariates,
                controlCovariates,
                assumptions.responseCovariates())) {
            List<String> before = List.copyOf(lists);
            lists.replaceAll(list -> Names.quoteWithin(list, header));
            changed |= !lists.equals(before);
        }
        return changed;
    }

    public static OptionalDouble number(String text) {
        return text.strip().matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?")
                ? OptionalDouble.of(Double.parseDouble(text))
                : OptionalDouble.empty();
    }

    static void ifGiven(List<String> lists, Consumer<List<Term>> setter) {
        if (!lists.isEmpty()) {
            setter.accept(
                    lists.stream().flatMap(list -> Term.parse(list).stream()).toList());
        }
    }
}
