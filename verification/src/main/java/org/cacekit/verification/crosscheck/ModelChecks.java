package org.cacekit.verification.crosscheck;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.cacekit.api.Progress;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Block;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.solver.Solution;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.variance.Fit;
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;
import org.cacekit.engine.Engine;
import org.cacekit.engine.PreparedData;
import org.cacekit.engine.Run;
import org.cacekit.engine.estimate.Estimation;
import org.cacekit.engine.model.Study;
import org.cacekit.engine.sample.Subgroup;
import org.cacekit.engine.sample.UnusableSampleException;
import org.cacekit.verification.crosscheck.internal.Jacobians;

/** Each model's condition number, and its Jacobians against differences, at the root. */
final class ModelChecks {
    private ModelChecks() {}

    static List<Agreement.Model> of(Engine engine, Table table, Specification spec, Progress progress) {
        List<Agreement.Model> models = new ArrayList<>();
        try (Run tools = engine.start(spec.settings(), progress);
                PreparedData prepared = tools.prepare(tools.source(table, spec), spec)) {
            for (String outcome : spec.outcomes()) {
                for (Subgroup subgroup : prepared.subgroups()) {
                    try {
                        models.addAll(of(prepared.study(outcome, subgroup), engine.estimators(spec), tools));
                    } catch (UnusableSampleException noModels) {
                        // Such a sample has no fit to check, and no estimate rests on it.
                    }
                }
            }
        }
        return models;
    }

    private static List<Agreement.Model> of(Study study, List<Estimator> estimators, Run tools) {
        Fit fit = new Estimation(study, study.trial(), estimators).fit();
        Function<Block, int[]> estimated = block -> {
            List<Solution.Status> statuses = fit.solution().statuses(block);
            return Indices.where(statuses.size(), k -> statuses.get(k) == Solution.Status.ESTIMATED);
        };
        Map<Block, Jacobians.Mismatch> mismatches = Jacobians.check(
                fit.blocks(), study.data(), tools, fit.solution().parameters(), estimated);
        List<Agreement.Model> models = new ArrayList<>();
        mismatches.forEach((block, mismatch) -> {
            int[] kept = estimated.apply(block);
            if (kept.length > 0 && fit.defect(block).isEmpty()) {
                double condition = conditionNumber(tools.backend(), fit.jacobian(block, block), kept);
                models.add(new Agreement.Model(
                        study.outcome(),
                        study.subgroup(),
                        block.name(),
                        kept.length,
                        condition,
                        mismatch.size(),
                        study.arm()));
            }
        });
        return models;
    }

    private static double conditionNumber(Backend backend, double[][] jacobian, int[] kept) {
        double[] scale = Vectors.scaleOf(jacobian);
        double[][] scaled = new double[kept.length][kept.length];
        for (int i = 0; i < kept.length; i++) {
            for (int k = 0; k < kept.length; k++) {
                scaled[i][k] = jacobian[kept[i]][kept[k]] / (scale[kept[i]] * scale[kept[k]]);
            }
        }
        double[] values = backend.singularValues(scaled);
        double ratio = values[0] / values[values.length - 1];
        return Double.isFinite(ratio) ? ratio : Double.MAX_VALUE;
    }
}
