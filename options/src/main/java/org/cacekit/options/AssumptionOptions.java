package org.cacekit.options;

import java.util.ArrayList;
import java.util.List;
import org.cacekit.api.OptionException;
import org.cacekit.api.spec.Attrition;
import org.cacekit.api.spec.Scale;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Names;
import picocli.CommandLine.Option;

/** The options that relax what the paper assumes. */
public final class AssumptionOptions {
    @Option(names = "--receipt-model", paramLabel = "NAME", description = "logit (the default) or probit.")
    private String receiptModel = "logit";

    @Option(
            names = "--block-uptake",
            paramLabel = "auto|off",
            description = "Let the receipt models allow for blocks that differ in uptake (the default), or not.")
    private Uptake blockUptake = Uptake.AUTO;

    @Option(
            names = "--checks",
            paramLabel = "on|off",
            description = "Run the checks that put caveats beside the estimates (the default), or skip them.")
    private Switch checks = Switch.ON;

    private enum Uptake {
        AUTO,
        OFF
    }

    private double oddsRatio = 1;

    @Option(
            names = "--scale",
            paramLabel = "difference|ratio",
            description = "Give the main effects as differences (the default), or as ratios to the control mean.")
    private Scale scale = Scale.DIFFERENCE;

    @Option(
            names = "--attrition",
            paramLabel = "drop|weights",
            description =
                    "Drop people who lack the outcome or receipt (the default), or weight those who respond to stand in for them.")
    private Attrition attrition = Attrition.DROP;

    @Option(
            names = "--response-covariates",
            paramLabel = "TERMS",
            description = "Covariates of the attrition weights; by default those of --covariates.")
    private List<String> responseCovariates = new ArrayList<>();

    @Option(
            names = "--receipt-odds-ratio",
            paramLabel = "X|inf",
            description =
                    "The odds ratio between receipt in the two arms: 1 (the default) for independence, inf for monotonicity.")
    void oddsRatio(String text) {
        oddsRatio = text.strip().equalsIgnoreCase("inf")
                ? Double.POSITIVE_INFINITY
                : ModelOptions.number(text)
                        .orElseThrow(() -> new OptionException(
                                "--receipt-odds-ratio is " + Names.quote(text) + ". Give a positive number, or inf."));
    }

    List<String> responseCovariates() {
        return responseCovariates;
    }

    public void applyTo(Specification.Builder builder) {
        builder.receiptModel(receiptModel)
                .receiptOddsRatio(oddsRatio)
                .blockUptake(blockUptake == Uptake.AUTO)
                .checks(checks == Switch.ON)
                .scale(scale)
                .attrition(attrition);
        ModelOptions.ifGiven(responseCovariates, builder::responseCovariates);
    }
}
