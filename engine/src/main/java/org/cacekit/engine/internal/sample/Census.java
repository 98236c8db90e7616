package org.cacekit.engine.internal.sample;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.cacekit.api.DataException;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.result.Arm;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.api.spec.Variable;
import org.cacekit.api.spec.Variable.Form;
import org.cacekit.common.Indices;
import org.cacekit.common.Moments;
import org.cacekit.common.Names;
import org.cacekit.common.Vectors;
import org.cacekit.engine.source.Pieces;
import org.cacekit.engine.source.Rows;
import org.jspecify.annotations.Nullable;

/** The second pass of an analysis: the arms, the outcome and each covariate's values, among the people analysed. */
public final class Census implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int PEOPLE = 0;
    private static final int CLUSTERS = 1;
    private static final int RECIPIENTS = 2;
    private static final int WEIGHT = 3;
    private static final int RECIPIENT_WEIGHT = 4;
    private static final int ASSIGNED = 5;
    private static final int ASSIGNED_CLUSTERS = 6;
    private static final int DOSE = 7;
    private static final int EVENTS = 8;
    private static final int CENSORED = 9;

    /** Controls first, then the treated. */
    private final double[][] arms = new double[2][10];

    private final boolean hasDose;
    private final boolean hasEvent;

    private final Moments outcome = new Moments();
    private final Moments controlOutcome = new Moments();
    private final Intraclass intraclass = new Intraclass();
    private boolean outcomeBinary;
    private final Map<String, Moments> numbers = new HashMap<>();
    /** For each variable used as categories: among controls and the treated who respond, then among those who do not. */
    private final Map<String, Values[]> categories = new HashMap<>();

    private final Set<String> labelledNumbers = new TreeSet<>();
    private final Map<String, List<Double>> knots = new LinkedHashMap<>();

    private Census(Specification spec) {
        hasDose = spec.dose().isPresent();
        hasEvent = spec.event().isPresent();
        // A pseudo-value is 0 or 1 only up to rounding.
        outcomeBinary = !hasEvent;
    }

    /** Also counts the variables of some terms that need not be in any model. */
    public static Census of(Pieces<Rows> rows, Selection selection, Blocking blocking, List<Term> others) {
        List<Term> terms = new ArrayList<>(selection.spec().allTerms());
        terms.addAll(others);
        Census census = counting(terms, rows, selection, blocking);
        for (Term term : terms) {
            for (Variable variable : term.variables()) {
                if (variable.form() == Form.SPLINE && !census.knots.containsKey(variable.column())) {
                    census.knots.put(variable.column(), Knots.of(rows, selection, blocking, variable.column()));
                }
            }
        }
        return census;
    }

    /** Counts the arms and the outcome alone. */
    public static Census ofOutcome(Pieces<Rows> rows, Selection selection, Blocking blocking) {
        return counting(List.of(), rows, selection, blocking);
    }

    private static Census counting(List<Term> terms, Pieces<Rows> rows, Selection selection, Blocking blocking) {
        return rows.fold(new Fold<Rows, Census>() {
            @Override
            public Census empty() {
                return new Census(selection.spec());
            }

            @Override
            public void add(Census census, Rows piece) {
                People people = new People(piece, selection, blocking);
                census.add(people, terms);
                census.addDosesAndEvents(people, selection.spec());
                if (selection.spec().cluster().isPresent()) {
                    census.intraclass.add(people);
                }
            }

            @Override
            public void merge(Census census, Census later) {
                census.merge(later);
            }
        });
    }

    /** Returns the number of clusters in both arms, whether or not anybody in them responds. */
    public long clusters() {
        return (long) (arms[0][ASSIGNED_CLUSTERS] + arms[1][ASSIGNED_CLUSTERS]);
    }

    /** Returns how many of an arm stay in the sample without the outcome or receipt. */
    public long nonRespondents(boolean treated) {
        return (long) (arms[treated ? 1 : 0][ASSIGNED] - arms[treated ? 1 : 0][PEOPLE]);
    }

    /** Describes the people of an arm who respond. */
    public Arm arm(boolean treated) {
        double[] sums = arms[treated ? 1 : 0];
        double rate = sums[WEIGHT] > 0 ? sums[RECIPIENT_WEIGHT] / sums[WEIGHT] : 0;
        return new Arm(
                (long) sums[PEOPLE],
                (long) sums[CLUSTERS],
                (long) sums[RECIPIENTS],
                rate,
                hasDose && sums[WEIGHT] > 0 ? sums[DOSE] / sums[WEIGHT] : null,
                hasEvent ? (long) sums[EVENTS] : null,
                hasEvent ? (long) sums[CENSORED] : null);
    }

    /** Counts those who stay in the sample without the outcome or receipt, and the clusters that hold nobody else. */
    Headcount nonRespondents() {
        Headcount count = new Headcount();
        for (int arm = 0; arm < 2; arm++) {
            count.people[arm] = nonRespondents(arm == 1);
            count.clusters[arm] = (long) (arms[arm][ASSIGNED_CLUSTERS] - arms[arm][CLUSTERS]);
        }
        return count;
    }

    @Nullable
    Double intraclassCorrelation() {
        return intraclass.correlation();
    }

    public Moments outcome() {
        return outcome;
    }

    public Moments controlOutcome() {
        return controlOutcome;
    }

    /** Tells whether every outcome is 0 or 1. */
    public boolean isOutcomeBinary() {
        return outcomeBinary;
    }

    public boolean isCategorical(Variable variable) {
        return categories.containsKey(variable.toString());
    }

    /** Returns the unweighted moments of a variable that is used as a number. */
    public Moments moments(Variable variable) {
        return Objects.requireNonNull(numbers.get(variable.toString()));
    }

    /** Returns the values of a categorical variable among the people of one arm who respond. */
    public Values values(Variable variable, boolean treated) {
        return merged(variable, treated ? 1 : 0);
    }

    /** Returns the values of a categorical variable in all of one arm. */
    public Values assignedValues(Variable variable, boolean treated) {
        return treated ? merged(variable, 1, 3) : merged(variable, 0, 2);
    }

    /** Returns the values of a categorical variable in both arms. */
    public Values values(Variable variable) {
        return merged(variable, 1, 0, 3, 2);
    }

    /** Returns the knots of each column that enters as a spline. */
    public Map<String, List<Double>> knots() {
        return knots;
    }

    /** Returns the columns with three or more value labels that are used as numbers. */
    public Set<String> labelledNumbers() {
        return labelledNumbers;
    }

    private Values merged(Variable variable, int... cells) {
        Values all = new Values(Limits.LEVELS);
        for (int cell : cells) {
            all.merge(Objects.requireNonNull(categories.get(variable.toString()))[cell]);
        }
        return all;
    }

    private void add(People people, List<Term> terms) {
        addArms(people);
        int[] respondents = Indices.where(people.responds.length, i -> people.responds[i] == 1);
        outcome.add(Indices.pick(people.outcome, respondents), Indices.pick(people.weight, respondents));
        int[] controls = Indices.where(people.responds.length, i -> people.responds[i] == 1 && people.treated[i] == 0);
        controlOutcome.add(Indices.pick(people.outcome, controls), Indices.pick(people.weight, controls));
        outcomeBinary &= Arrays.stream(respondents).allMatch(i -> people.outcome[i] == 0 || people.outcome[i] == 1);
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
        for (int j = 0; j + 1 < people.clusterStarts.length; j++) {
            double[] arm = arms[(int) people.treated[people.clusterStarts[j]]];
            double before = arm[PEOPLE];
            for (int i = people.clusterStarts[j]; i < people.clusterStarts[j + 1]; i++) {
                arm[ASSIGNED]++;
                arm[PEOPLE] += people.responds[i];
                arm[RECIPIENTS] += people.receipt[i];
                arm[WEIGHT] += people.weight[i] * people.responds[i];
                arm[RECIPIENT_WEIGHT] += people.weight[i] * people.receipt[i];
            }
            arm[ASSIGNED_CLUSTERS]++;
            arm[CLUSTERS] += arm[PEOPLE] > before ? 1 : 0;
        }
    }

    private void addDosesAndEvents(People people, Specification spec) {
        spec.dose().map(people::numbers).ifPresent(dose -> {
            for (int i = 0; i < dose.length; i++) {
                arms[(int) people.treated[i]][DOSE] += people.weight[i] * dose[i];
            }
        });
        spec.event().map(people::numbers).ifPresent(event -> {
            double horizon = spec.horizon().orElseThrow();
            for (int i = 0; i < event.length; i++) {
                double[] arm = arms[(int) people.treated[i]];
                arm[EVENTS] += people.recorded[i] <= horizon ? event[i] : 0;
                arm[CENSORED] += people.recorded[i] < horizon ? people.responds[i] - event[i] : 0;
            }
        });
    }

    private void add(Variable variable, People people, double[] unweighted) {
        if (!variable.factor() && people.rows.column(variable.column()) instanceof NumberColumn column) {
            double[] values = people.rows.numbers(variable.column());
            for (int i = 0; variable.form() == Form.LOG && i < values.length; i++) {
                if (values[i] <= 0) {
                    throw new DataException(people.rows.place(i, variable.column()) + ": " + Names.number(values[i])
                            + " has no logarithm. Use spline(), or make a column with --define, such as log(x + 1).");
                }
                values[i] = StrictMath.log(values[i]);
            }
            number(variable.toString()).add(values, unweighted);
            if (column.labels().size() >= 3) {
                labelledNumbers.add(variable.column());
            }
        } else {
            Values[] cells = category(variable.toString());
            for (int c = 0; c < cells.length; c++) {
                int cell = c;
                cells[c].add(
                        people.rows.where(i -> people.treated[i] + 2 * (1 - people.responds[i]) == cell),
                        variable.column());
            }
        }
    }

    private void merge(Census later) {
        Vectors.add(arms, 1, later.arms);
        outcome.merge(later.outcome);
        intraclass.merge(later.intraclass);
        controlOutcome.merge(later.controlOutcome);
        outcomeBinary &= later.outcomeBinary;
        later.numbers.forEach((name, moments) -> number(name).merge(moments));
        later.categories.forEach((name, cells) -> {
            for (int c = 0; c < cells.length; c++) {
                category(name)[c].merge(cells[c]);
            }
        });
        labelledNumbers.addAll(later.labelledNumbers);
    }

    private Moments number(String name) {
        return numbers.computeIfAbsent(name, key -> new Moments());
    }

    private Values[] category(String name) {
        return categories.computeIfAbsent(
                name,
                key -> Stream.generate(() -> new Values(Limits.LEVELS)).limit(4).toArray(Values[]::new));
    }
}
