package org.cacekit.estimators.blocks;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Cluster;
import org.cacekit.api.equations.Contributions;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.GroupEffect;
import org.cacekit.api.equations.LinearIndex;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.equations.RowSlopes;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.trial.Regressor;
import org.cacekit.common.Indicators;
import org.cacekit.common.Vectors;

/**
 * The moment conditions &Sigma; x h = 0, for columns x and any quantity h of their index x&prime;&beta;. Its
 * derivatives are exact, and it is as fast as the built-in blocks, which are all of this form. For entropy balancing:
 *
 * <pre>{@code
 * Conditions.of(name, x, index -> target.minus(weight.times(index.map(Curve.EXP))));
 * }</pre>
 */
public abstract sealed class Conditions implements Block permits Regression, Conditions.General {
    private static final long serialVersionUID = 1L;

    private final String name;
    private final List<Regressor> regressors;
    private final List<String> parameters;
    private final LinearIndex index;
    private final Quantity h;
    private final List<String> indexColumns;
    private final List<Block> dependencies;
    private final List<GroupEffect> absorbed;

    Conditions(String name, List<Regressor> x, UnaryOperator<Quantity> ofIndex) {
        this.name = name;
        regressors = List.copyOf(x);
        parameters = x.stream().map(Regressor::label).toList();
        index = new LinearIndex(this, 0, x.stream().map(Regressor::column).toList());
        h = ofIndex.apply(Quantity.of(index));
        indexColumns = Stream.concat(Stream.of(index), h.indices().stream())
                .flatMap(each -> each.columns().stream())
                .distinct()
                .toList();
        dependencies =
                Stacks.behind(h).stream().filter(block -> !block.equals(this)).toList();
        absorbed = List.copyOf(h.effects());
    }

    /** Returns the conditions for h as a function of the index. Solvers do best if h falls as the index rises. */
    public static Conditions of(String name, List<Regressor> x, UnaryOperator<Quantity> h) {
        return new General(name, x, h);
    }

    /** Returns x. */
    public List<Regressor> regressors() {
        return regressors;
    }

    /** Returns x&prime;&beta;. */
    public Quantity index() {
        return Quantity.of(index);
    }

    /** Returns one element of &beta;, on the scale of the column as it is stored. */
    public Estimand coefficient(int position) {
        return Estimand.parameter(this, position);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<String> parameters() {
        return parameters;
    }

    @Override
    public List<Block> dependencies() {
        return dependencies;
    }

    @Override
    public List<GroupEffect> absorbed() {
        return absorbed;
    }

    @Override
    public boolean isSumOverRows() {
        return true;
    }

    @Override
    public boolean isProportionalTo(String column) {
        return h.isProportionalTo(column) && indexColumns.stream().noneMatch(name -> Indicators.restsOn(name, column));
    }

    @Override
    public boolean reads(String column) {
        return h.reads(column) || indexColumns.stream().anyMatch(name -> Indicators.restsOn(name, column));
    }

    @Override
    public void addScore(Cluster cluster, Parameters theta, double[] score) {
        over(cluster.at(theta)).addScore(score);
    }

    @Override
    public void addJacobian(Cluster cluster, Parameters theta, Block by, double[][] jacobian) {
        over(cluster.at(theta)).addJacobian(0, 1, by, jacobian);
    }

    @Override
    public Contributions over(Evaluation batch) {
        return absorbed.isEmpty() ? sums(batch) : new AbsorbingSums(batch, sums(batch), absorbed);
    }

    @Override
    public RowSlopes slopes(Evaluation batch, String column) {
        if (indexColumns.contains(column)) {
            return Block.super.slopes(batch, column);
        }
        return absorbed.isEmpty()
                ? sums(batch).slopes(column)
                : new AbsorbingSums(batch, sums(batch), absorbed).slopes(column);
    }

    // It is declared here because it was released here.
    @Override
    public double[] diagonals(Evaluation batch, double[] weights) {
        return Block.super.diagonals(batch, weights);
    }

    Quantity h() {
        return h;
    }

    /** Centring on a regression's own groups changes no number, and leaves exact zeros for a column constant in each. */
    private RowSums sums(Evaluation at) {
        double[][] x = at.columns(index);
        for (GroupEffect effect : absorbed) {
            for (int k = 0; h.equals(effect.residual()) && k < x.length; k++) {
                if (!at.batch().isZero(x[k])) {
                    double[] means = effect.means(at, x[k]);
                    x[k] = x[k].clone();
                    Vectors.add(x[k], -1, means);
                }
            }
        }
        return new RowSums(at, index, x, h);
    }

    static final class General extends Conditions {
        private static final long serialVersionUID = 1L;

        General(String name, List<Regressor> x, UnaryOperator<Quantity> h) {
            super(name, x, h);
        }
    }
}
