package org.cacekit.cli.internal.sensitivity;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cacekit.api.OptionException;
import org.cacekit.common.Names;
import org.cacekit.diagnostics.sensitivity.OddsRatioCurve;
import org.cacekit.output.support.sensitivity.DeltaGrid;
import picocli.CommandLine.Option;

/** The options that set the grid. */
final class GridOptions {
    private static final int MOST_VALUES = 201;

    private enum Units {
        SD,
        OUTCOME
    }

    @Option(
            names = "--delta1-grid",
            split = ",",
            paramLabel = "X",
            description = "The values of delta1. Default: -0.5,-0.25,0,0.25,0.5.")
    private List<Double> delta1 = new ArrayList<>();

    @Option(
            names = "--delta0-grid",
            split = ",",
            paramLabel = "X",
            description = "The values of delta0, with the same default.")
    private List<Double> delta0 = new ArrayList<>();

    @Option(
            names = "--grid-units",
            paramLabel = "sd|outcome",
            description =
                    "The grid is in standard deviations of the outcome (the default), or in its own units, where a delta without values stays at 0.")
    private Units units = Units.SD;

    @Option(
            names = "--odds-ratio-grid",
            split = ",",
            paramLabel = "X|inf",
            description = "The odds ratios between receipt in the two arms to try. Default: 0.25,1,3,10,inf.")
    private List<String> oddsRatios = new ArrayList<>();

    List<Double> oddsRatios() {
        if (oddsRatios.size() > MOST_VALUES) {
            throw new OptionException("Give --odds-ratio-grid at most " + MOST_VALUES + " values.");
        }
        return oddsRatios.isEmpty()
                ? OddsRatioCurve.DEFAULT_ODDS_RATIOS
                : oddsRatios.stream().map(GridOptions::oddsRatio).toList();
    }

    /** Returns the options that repeat the grid, by name without dashes. */
    Map<String, Object> describe() {
        Map<String, Object> options = grid().describe();
        if (!oddsRatios.isEmpty()) {
            options.put("odds-ratio-grid", String.join(",", oddsRatios));
        }
        return options;
    }

    DeltaGrid grid() {
        if (units == Units.OUTCOME && delta1.isEmpty() && delta0.isEmpty()) {
            throw new OptionException("--grid-units outcome needs values. Give --delta1-grid or --delta0-grid.");
        }
        return new DeltaGrid(values(delta1, "--delta1-grid"), values(delta0, "--delta0-grid"), units == Units.SD);
    }

    private List<Double> values(List<Double> given, String option) {
        if (given.size() > MOST_VALUES || !given.stream().allMatch(Double::isFinite)) {
            throw new OptionException("Give " + option + " at most " + MOST_VALUES + " finite numbers.");
        }
        if (given.isEmpty()) {
            return units == Units.SD ? DeltaGrid.DEFAULT_SDS : List.of(0.0);
        }
        return List.copyOf(given);
    }

    private static double oddsRatio(String text) {
        try {
            return text.strip().equalsIgnoreCase("inf") ? Double.POSITIVE_INFINITY : Double.parseDouble(text);
        } catch (NumberFormatException notANumber) {
            throw new OptionException("Give --odds-ratio-grid numbers above 0, or inf, not " + Names.quote(text) + ".");
        }
    }
}
