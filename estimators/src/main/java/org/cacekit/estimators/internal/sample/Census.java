package org.cacekit.estimators.internal.sample;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.result.Arm;
import org.cacekit.api.spec.Term;
import org.cacekit.api.spec.Variable;
import org.cacekit.api.support.Vectors;
import org.cacekit.estimators.internal.fold.Pieces;
import org.cacekit.estimators.internal.source.Rows;

/** The second pass of an analysis: the arms, the outcome and each covariate's values, among the people analysed. */
public final class Census implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int PEOPLE = 0;
    private static final int CLUSTERS = 1;
    private static final int RECIPIENTS = 2;
    private static final int WEIGHT = 3;
    private static final int RECIPIENT_WEIGHT = 4;

    /** Controls first, then the treated. */
    private final double[][] arms = new double[2][5];

    private final Moments outcome = new Moments();
    private final Map<String, Moments> numbers = new HashMap<>();
    /** For each variable used as categories: among controls, then among the treated. */
    private final Map<String, Values[]> categories = new HashMap<>();

    private final Set<String> labelledNumbers = new TreeSet<>();

    private Census() {}

    public static Census of(Pieces<Rows> rows, Selection selection, Blocking blocking) {
        return of(rows, selection, blocking, List.of());
    }

    /** Also counts the variables of some terms that need not be in any model. */
    public static Census of(Pieces<Rows> rows, Selection selection, Blocking blocking, List<Term> others) {
        List<Term> terms = new ArrayList<>(selection.spec().allCovariates());
        terms.addAll(others);
        return rows.fold(new Fold<Rows, Census>() {
            @Override
            public Census empty() {
                return new Census();
            }

            @Override
            public void add(Census census, Rows piece) {
                census.add(new People(piece, selection, blocking), selection, terms);
            }

            @Override
            public void merge(Census census, Census later) {
                census.merge(later);
            }
        });
    }

    public Arm arm(boolean treated) {
        double[] sums = arms[treated ? 1 : 0];
        double rate = sums[WEIGHT] > 0 ? sums[RECIPIENT_WEIGHT] / sums[WEIGHT] : 0;
        return new Arm((long) sums[PEOPLE], (long) sums[CLUSTERS], (long) sums[RECIPIENTS], rate);
    }

    public Moments outcome() {
        return outcome;
    }

    public boolean isCategorical(Variable variable) {
        return categories.containsKey(variable.toString());
    }

    /** Returns the unweighted moments of a variable that is used as a number. */
    public Moments moments(Variable variable) {
        return Objects.requireNonNull(numbers.get(variable.toString()));
    }

    /** Returns the values of a categorical variable in one arm. */
    public Values values(Variable variable, boolean treated) {
        return Objects.requireNonNull(categories.get(variable.toString()))[treated ? 1 : 0];
    }

    /** Returns the values of a categorical variable in both arms. */
    public Values values(Variable variable) {
        Values both = new Values(Limits.LEVELS);
        both.merge(values(variable, true));
        both.merge(values(variable, false));
        return both;
    }

    /** Returns the columns with three or more value labels that are used as numbers. */
    public Set<String> labelledNumbers() {
        return labelledNumbers;
    }

    private void add(People people, Selection selection, List<Term> terms) {
        addArms(people);

        outcome.add(people.rows.numbers(selection.outcome()), people.weight);
        double[] unweighted = Vectors.filled(people.rows.size(), 1);
        Set<String> seen = new HashSet<>();
        for (Term term : terms) {
            for (Variable variable : term.variables()) {
                if (seen.add(variable.toString())) {
                    add(variable, people, unweighted);
                }
            }
        }
    }

    private void addArms(People people) {
        for (int i = 0; i < people.treated.length; i++) {
            double[] arm = arms[(int) people.treated[i]];
            arm[PEOPLE]++;
            arm[RECIPIENTS] += people.receipt[i];
            arm[WEIGHT] += people.weight[i];
            arm[RECIPIENT_WEIGHT] += people.weight[i] * people.receipt[i];
        }
        for (int j = 0; j + 1 < people.clusterStarts.length; j++) {
            arms[(int) people.treated[people.clusterStarts[j]]][CLUSTERS]++;
        }
    }

    private void add(Variable variable, People people, double[] unweighted) {
        if (!variable.factor() && people.rows.column(variable.column()) instanceof NumberColumn column) {
            number(variable.toString()).add(people.rows.numbers(variable.column()), unweighted);
            if (column.labels().size() >= 3) {
                labelledNumbers.add(variable.column());
            }
        } else {
            Values[] byArm = category(variable.toString());
            byArm[0].add(people.rows.where(i -> people.treated[i] == 0), variable.column());
            byArm[1].add(people.rows.where(i -> people.treated[i] == 1), variable.column());
        }
    }

    private void merge(Census later) {
        Vectors.add(arms, 1, later.arms);
        outcome.merge(later.outcome);
        later.numbers.forEach((name, moments) -> number(name).merge(moments));
        later.categories.forEach((name, byArm) -> {
            category(name)[0].merge(byArm[0]);
            category(name)[1].merge(byArm[1]);
        });
        labelledNumbers.addAll(later.labelledNumbers);
    }

    private Moments number(String name) {
        return numbers.computeIfAbsent(name, key -> new Moments());
    }

    private Values[] category(String name) {
        return categories.computeIfAbsent(
                name, key -> new Values[] {new Values(Limits.LEVELS), new Values(Limits.LEVELS)});
    }
}
