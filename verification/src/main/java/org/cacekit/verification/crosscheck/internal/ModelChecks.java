package org.cacekit.verification.crosscheck.internal;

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
import org.cacekit.estimators.internal.analysis.Estimation;
import org.cacekit.estimators.internal.engine.Registry;
import org.cacekit.estimators.internal.engine.SolvedStack;
import org.cacekit.estimators.internal.engine.Tools;
import org.cacekit.estimators.internal.fold.Indices;
import org.cacekit.estimators.internal.solve.Inverse;
import org.cacekit.estimators.internal.source.TableSource;
import org.cacekit.estimators.internal.trial.Studies;
import org.cacekit.estimators.internal.trial.Study;
import org.cacekit.estimators.internal.trial.UnusableSampleException;
import org.cacekit.verification.crosscheck.Agreement;

/** Each model's condition number, and its Jacobians against differences, at the root. */
public final class ModelChecks {
    private ModelChecks() {}

    public static List<Agreement.Model> of(Registry registry, Table table, Specification spec, Progress progress) {
        List<Agreement.Model> models = new ArrayList<>();
        try (Tools tools = registry.tools(spec.settings(), progress);
                Studies studies = Studies.open(new TableSource(table, tools.workers()), spec)) {
            for (String outcome : spec.outcomes()) {
                for (Studies.Subgroup subgroup : studies.subgroups()) {
                    try (Study study = studies.prepare(outcome, subgroup)) {
                        models.addAll(of(study, registry.estimators(spec.estimators()), tools));
                    } catch (UnusableSampleException noModels) {
                        // Such a sample has no fit to check, and no estimate rests on it.
                    }
                }
            }
        }
        return models;
    }

    private static List<Agreement.Model> of(Study study, List<Estimator> estimators, Tools tools) {
        SolvedStack fit = new Estimation(study, study.trial(), estimators, tools).fit();
        Function<Block, int[]> estimated = block -> {
            List<Solution.Status> statuses = fit.solution().statuses(block);
            return Indices.where(statuses.size(), k -> statuses.get(k) == Solution.Status.ESTIMATED);
        };
        Map<Block, Jacobians.Mismatch> mismatches = Jacobians.check(
                fit.blocks(), study.data(), tools, fit.solution().parameters(), estimated);
        List<Agreement.Model> models = new ArrayList<>();
        mismatches.forEach((block, mismatch) -> {
            int[] kept = estimated.apply(block);
            if (kept.length > 0 && !fit.defects().containsKey(block)) {
                double condition = conditionNumber(tools.backend(), fit.jacobian(block, block), kept);
                models.add(new Agreement.Model(
                        study.outcome(), study.subgroup(), block.name(), kept.length, condition, mismatch.size()));
            }
        });
        return models;
    }

    private static double conditionNumber(Backend backend, double[][] jacobian, int[] kept) {
        double[] scale = Inverse.scaleOf(jacobian);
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
