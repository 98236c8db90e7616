package org.cacekit.estimators.internal.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.api.spec.Variable;
import org.cacekit.api.support.Names;
import org.cacekit.estimators.internal.source.Levels;
import org.cacekit.estimators.internal.source.Rows;

/** Refuses data that contradict the design, in any row, whether or not that row would be analysed. */
public final class DesignCheck implements Fold<Rows, Boolean> {
    private static final long serialVersionUID = 1L;

    private final Specification spec;
    private final Coding treatment;

    public DesignCheck(Specification spec, Coding treatment) {
        this.spec = spec;
        this.treatment = treatment;
    }

    @Override
    public Boolean empty() {
        return true;
    }

    @Override
    public void add(Boolean nothing, Rows rows) {
        spec.columns().forEach((name, use) -> NumberCheck.check(rows, name, use));
        spec.weights().ifPresent(name -> checkWeights(rows, name));
        checkAliases(rows);
        spec.cluster().ifPresent(name -> checkClusters(rows.withValue(name), name));
    }

    @Override
    public void merge(Boolean nothing, Boolean later) {}

    private static void checkWeights(Rows rows, String name) {
        double[] weights = rows.numbers(name);
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] < 0) {
                throw new DataException(rows.place(i, name) + ": the weight " + Names.number(weights[i])
                        + " is negative. Correct it, or set it to 0 to leave the person out.");
            }
        }
    }

    /** Columns are found whatever their case, so a covariate can be the outcome under another spelling. */
    private void checkAliases(Rows rows) {
        List<String> roles = new ArrayList<>(spec.outcomes());
        roles.addAll(List.of(spec.treatment(), spec.receipt()));
        spec.cluster().ifPresent(roles::add);
        for (Term term : spec.allCovariates()) {
            for (Variable variable : term.variables()) {
                for (String role : roles) {
                    if (role.strip().equalsIgnoreCase(variable.column().strip())
                            && Arrays.equals(
                                    rows.levels(role).codes(),
                                    rows.levels(variable.column()).codes())) {
                        throw new OptionException("The covariate " + Names.quote(variable.column()) + " is the column "
                                + Names.quote(role)
                                + ", which has another part in the analysis. Remove it from the covariates.");
                    }
                }
            }
        }
    }

    private void checkClusters(Rows rows, String cluster) {
        Rows assigned = rows.withValue(treatment.column());
        double[] treated = treatment.decode(assigned);
        Levels clusters = assigned.levels(cluster);
        for (int i = 1; i < treated.length; i++) {
            if (clusters.codes()[i] == clusters.codes()[i - 1] && treated[i] != treated[i - 1]) {
                throw new DataException(assigned.place(i, treatment.column()) + ": assignment varies within cluster "
                        + Names.quote(clusters.label(clusters.codes()[i])) + ". If people were randomized within each "
                        + Names.quote(cluster) + ", name it with --block instead of --cluster.");
            }
        }
        spec.block().ifPresent(block -> checkNesting(rows.withValue(block), cluster, block));
    }

    private static void checkNesting(Rows rows, String cluster, String block) {
        Levels clusters = rows.levels(cluster);
        Levels blocks = rows.levels(block);
        for (int i = 1; i < rows.size(); i++) {
            if (clusters.codes()[i] == clusters.codes()[i - 1] && blocks.codes()[i] != blocks.codes()[i - 1]) {
                throw new DataException(rows.place(i, block) + ": cluster "
                        + Names.quote(clusters.label(clusters.codes()[i]))
                        + " is in both block " + Names.quote(blocks.label(blocks.codes()[i - 1])) + " and block "
                        + Names.quote(blocks.label(blocks.codes()[i]))
                        + ". Correct it, or make cluster ids unique across blocks.");
            }
        }
    }
}
