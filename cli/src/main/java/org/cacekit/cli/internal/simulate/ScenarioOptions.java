package org.cacekit.cli.internal.simulate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cacekit.api.OptionException;
import org.cacekit.api.spec.TimeSummary;
import org.cacekit.common.Names;
import org.cacekit.verification.simulation.DesignParameter;
import org.cacekit.verification.simulation.NamedDesign;
import org.cacekit.verification.simulation.Scenario;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** The options that make up a {@link Scenario}: one for each of its numbers, and its choices. */
final class ScenarioOptions {
    private final Map<DesignParameter, OptionSpec> numbers = new LinkedHashMap<>();

    @Option(
            names = "--design",
            paramLabel = "NAME",
            description =
                    "Start from a hard design: three-treated, one-large, two-per-arm, cluster-covariates, two-huge, six-treated, blocks-of-four, large-pair or few-served.")
    private @Nullable String design;

    @Option(names = "--cluster-sizes", paramLabel = "KIND", description = "uniform (the default) or lognormal.")
    private String clusterSizes = "uniform";

    @Option(names = "--pairs", description = "Match the clusters in pairs, and treat one of each.")
    private boolean pairs;

    @Option(
            names = "--strength-scale",
            paramLabel = "SCALE",
            description =
                    "paper (the default): the paper's formula, by which a strength of 0.1 moves receipt by 1.5 points per SD. per-sd: by 10 points.")
    private String strengthScale = "paper";

    @Option(
            names = "--outcome-model",
            paramLabel = "MODEL",
            description =
                    "ignorable (the default), or treated-only, which puts each stratum's whole effect into the treated outcome and so breaks ignorability.")
    private String outcomeModel = "ignorable";

    @Option(
            names = "--summary",
            paramLabel = "mean|risk",
            description = "With --horizon, what the true effects are effects on; the mean by default.")
    private TimeSummary summary = TimeSummary.MEAN;

    @Spec
    void addNumbers(CommandSpec spec) {
        for (DesignParameter parameter : DesignParameter.values()) {
            String usual =
                    parameter.defaultValue() == 0 ? "" : "; " + Names.number(parameter.defaultValue()) + " by default";
            OptionSpec option = OptionSpec.builder(parameter.option())
                    .type(Double.class)
                    .converters(ScenarioOptions::number)
                    .paramLabel("N")
                    .description(describe(parameter) + usual + ".")
                    .build();
            numbers.put(parameter, option);
            spec.addOption(option);
        }
    }

    Scenario scenario() {
        Scenario.Builder builder =
                design == null ? Scenario.builder() : Scenario.builder(choice(NamedDesign.class, "--design", design));
        builder.clusterSizes(choice(Scenario.ClusterSizes.class, "--cluster-sizes", clusterSizes))
                .strengthScale(choice(Scenario.StrengthScale.class, "--strength-scale", strengthScale))
                .outcomeModel(choice(Scenario.OutcomeModel.class, "--outcome-model", outcomeModel))
                .summary(summary);
        if (pairs) {
            builder.matchedPairs(true);
        }
        numbers.forEach((parameter, option) -> {
            Double value = option.getValue();
            if (value != null) {
                builder.set(parameter, value);
            }
        });
        return builder.build();
    }

    /** Returns the options that give a scenario, by name without dashes. */
    static Map<String, Object> describe(Scenario scenario) {
        Map<String, Object> options = new LinkedHashMap<>();
        for (DesignParameter parameter : DesignParameter.values()) {
            if (scenario.uses(parameter)) {
                double value = scenario.get(parameter);
                options.put(parameter.option().substring(2), written(value));
            }
        }
        options.put("cluster-sizes", word(scenario.clusterSizes()));
        options.put("pairs", scenario.matchedPairs());
        options.put("strength-scale", word(scenario.strengthScale()));
        options.put("outcome-model", word(scenario.outcomeModel()));
        if (scenario.get(DesignParameter.HORIZON) > 0) {
            options.put("summary", word(scenario.summary()));
        }
        return options;
    }

    /** Returns a number as it is typed: a whole one without a point, and infinity as a word. */
    static Object written(double value) {
        if (Double.isInfinite(value)) {
            return "inf";
        }
        return value == Math.rint(value) ? (Object) Math.round(value) : (Object) value;
    }

    private static double number(String text) {
        try {
            return text.equalsIgnoreCase("inf") ? Double.POSITIVE_INFINITY : Double.parseDouble(text);
        } catch (NumberFormatException word) {
            throw new TypeConversionException(Names.quote(text) + " is not a number");
        }
    }

    static <E extends Enum<E>> E choice(Class<E> type, String option, String given) {
        List<E> all = List.of(type.getEnumConstants());
        return all.stream()
                .filter(one -> word(one).equalsIgnoreCase(given))
                .findFirst()
                .orElseThrow(() -> new OptionException(option + " has no " + Names.quote(given) + ". "
                        + Names.suggest(
                                given, all.stream().map(ScenarioOptions::word).toList())));
    }

    static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static String describe(DesignParameter parameter) {
        return switch (parameter) {
            case CLUSTERS -> "Clusters randomized";
            case PEOPLE -> "Randomize this many people, with no clusters";
            case MIN_CLUSTER_SIZE -> "The smallest uniform size";
            case MAX_CLUSTER_SIZE -> "The largest uniform size";
            case LOG_SIZE_MEAN -> "The mean of log size, if log-normal";
            case LOG_SIZE_SD -> "The SD of log size, if log-normal";
            case SHARE_TREATED -> "The share of clusters treated";
            case RECEIPT_RATE_TREATMENT -> "The share served if treated";
            case RECEIPT_RATE_CONTROL -> "The share served as controls";
            case STRENGTH_TREATMENT -> "How x1 and x2 move receipt if treated";
            case STRENGTH_CONTROL -> "How they move it in controls";
            case SERVICE_EFFECT_TREATMENT -> "What the service adds if treated, in outcome SDs";
            case SERVICE_EFFECT_CONTROL -> "What it adds for controls";
            case OFFER_EFFECT -> "What treatment adds for all, served or not";
            case R_SQUARED -> "The share of outcome variance that x1 and x2 explain";
            case ICC -> "The share of the rest that lies between clusters";
            case COVARIATE_ICC -> "The covariates' own ICC";
            case EFFECT_VARIANCE ->
                "The effect's variance across clusters, over the outcome's unexplained variance between them";
            case EFFECT_SLOPE -> "The service effect's slope on x1 + x2";
            case NOISE_COVARIATES -> "Add covariates x3, .. that predict nothing";
            case BLOCKS -> "Randomize within this many blocks";
            case BLOCK_SHARE_GAP -> "The last block's share treated less the first's";
            case BLOCK_EFFECT_GAP -> "The last block's service effect less the first's";
            case BLOCK_ICC -> "The share of the variance between clusters that blocks or pairs explain";
            case LOG_WEIGHT_SD -> "Add survey weights whose logarithm has this SD";
            case WEIGHT_EFFECT -> "The service effect's rise per SD of log weight";
            case SUBGROUPS -> "Put people at random into this many subgroups";
            case SUBGROUP_EFFECT_GAP -> "The last subgroup's service effect less the first's";
            case LARGE_CLUSTERS -> "Make the first so many clusters large";
            case LARGE_CLUSTER_SIZE -> "The size of each of those";
            case OUTCOME_MEAN -> "Add this to every outcome, as --scale ratio needs";
            case TRUE_ODDS_RATIO -> "The odds ratio between receipt in the two arms, or inf";
            case ATTRITION_RATE_TREATMENT -> "The share of the treated who lack the outcome, at average covariates";
            case ATTRITION_RATE_CONTROL -> "The same for controls";
            case ATTRITION_SLOPE_TREATMENT -> "The slope on x1 + x2 of the log odds of lacking it, if treated";
            case ATTRITION_SLOPE_CONTROL -> "The same for controls";
            case BLOCK_UPTAKE_GAP -> "The last block's log odds of receipt less the first's";
            case BLOCK_OUTCOME_GAP -> "The last block's mean outcome less the first's";
            case GAP_RATE -> "The share who lack x1, at an average x2";
            case GAP_SLOPE -> "The slope on x2 of the log odds of lacking it";
            case HORIZON ->
                "Make the outcome the time exp(y), with a column event, and compare the arms up to this time";
            case CENSORING_RATE -> "The share of the unserved whom censoring alone would take before the horizon";
            case CENSORING_RATIO -> "The hazard of censoring among the served, over that among the rest";
        };
    }
}
