package org.cacekit.engine.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.cacekit.api.equations.Block;
import org.cacekit.api.result.Warning;
import org.cacekit.api.solver.Solution.Status;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.api.trial.WeightedModel;
import org.cacekit.api.variance.Fit;
import org.cacekit.common.Names;
import org.cacekit.common.Vectors;
import org.cacekit.engine.internal.solve.Inverse;
import org.cacekit.engine.model.ModelledTrial;
import org.cacekit.engine.model.Separation;

/** What a user should know about how the models came out: separation, and columns that were dropped. */
final class FitWarnings {
    private static final double NEGLIGIBLE = 1e-5;

    private FitWarnings() {}

    /** Looks at the blocks of a stack that the fit solved. Those that only a check needs are not the user's concern. */
    static List<Warning> of(Fit fit, List<Block> stack, ModelledTrial trial) {
        List<Block> blocks = stack.stream().filter(fit.blocks()::contains).toList();
        List<Warning> warnings = new ArrayList<>();
        Set<Block> separated = new HashSet<>();
        for (Separation separation : Separation.in(fit, blocks, trial)) {
            if (separation.people() > 0 || separation.complete()) {
                warnings.add(separation.warning());
                separated.addAll(separation.model().blocks());
            }
        }
        List<String> confounded = new ArrayList<>();
        Map<List<String>, List<String>> modelsByColumns = new LinkedHashMap<>();
        for (Block block : blocks) {
            List<Status> statuses = fit.solution().statuses(block);
            List<String> dropped = IntStream.range(0, statuses.size())
                    .filter(k -> statuses.get(k) == Status.DROPPED
                            || (statuses.get(k) == Status.UNBOUNDED && !separated.contains(block)))
                    .mapToObj(block.parameters()::get)
                    // Absorbed effects take the intercept's place where the one block without an effect has no weight.
                    .filter(label -> block.absorbed().isEmpty() || !label.equals(Regressor.INTERCEPT.label()))
                    .toList();
            boolean inUse = fit.defect(block).isEmpty();
            if (!dropped.isEmpty() && inUse) {
                modelsByColumns
                        .computeIfAbsent(dropped, key -> new ArrayList<>())
                        .add(block.name());
                if (block instanceof WeightedModel model
                        && model.comparesArms()
                        && covariatesDetermineArm(fit, model)) {
                    confounded.add(block.name());
                }
            }
        }
        modelsByColumns.forEach((columns, models) -> warnings.add(new Warning(
                "dropped-column",
                Names.list(columns) + (columns.size() == 1 ? " is" : " are")
                        + " constant or determined by earlier columns, and so left out, in these models: "
                        + Names.printable(String.join(", ", models)) + ".")));
        if (!confounded.isEmpty()) {
            warnings.add(
                    new Warning(
                            "confounded-with-arm",
                            "The covariates or blocks together tell a person's arm in these models: "
                                    + Names.printable(String.join(", ", confounded))
                                    + ". Their effects then depend on which column was left out, and may describe only part of an arm. Remove such covariates."));
        }
        return warnings;
    }

    /** Tells whether the gap moves along a dependence that a kept covariate is part of. A mere copy of the arm is harmless. */
    private static boolean covariatesDetermineArm(Fit fit, WeightedModel block) {
        double[][] jacobian = fit.jacobian(block, block);
        Inverse inverse = Inverse.of(fit.backend(), jacobian, Vectors.scaleOf(jacobian));
        for (int k = 2; k < jacobian.length; k++) {
            if (!inverse.identifies(k)) {
                double[] direction = inverse.nullDirection(k);
                double ofControls = block.regressors().get(1).column().equals(TrialColumns.CONTROL) ? direction[1] : 0;
                if (Math.abs(direction[0] - ofControls) > NEGLIGIBLE
                        && Arrays.stream(direction, 2, k).anyMatch(part -> Math.abs(part) > NEGLIGIBLE)) {
                    return true;
                }
            }
        }
        return false;
    }
}
