package org.cacekit.engine.internal.encode;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cacekit.api.DataException;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Term;
import org.cacekit.api.spec.Variable;
import org.cacekit.api.spec.Variable.Form;
import org.cacekit.common.Moments;
import org.cacekit.common.Names;
import org.cacekit.engine.internal.sample.Census;
import org.cacekit.engine.internal.sample.Limits;
import org.cacekit.engine.internal.sample.Values;
import org.cacekit.engine.internal.sample.Values.Value;
import org.jspecify.annotations.Nullable;

/** Expands terms into features. A category's first level is its reference, and a level that nobody has gets no column. */
final class Expansion {
    private final Census census;
    private final Map<String, Warning> warnings = new LinkedHashMap<>();

    Expansion(Census census) {
        this.census = census;
    }

    List<Feature> outcomeModel(List<Term> terms) {
        return expand(terms, variable -> {
            refuseIfNestedInArms(variable);
            return indicators(variable, levels(variable), null, List.of());
        });
    }

    /** A receipt model is fitted on the people of its arm who respond. */
    List<Feature> receiptModel(List<Term> terms, boolean treated) {
        return withinArm(terms, treated, true, variable -> census.values(variable, treated));
    }

    List<Feature> responseModel(List<Term> terms, boolean treated) {
        return withinArm(terms, treated, false, variable -> census.assignedValues(variable, treated));
    }

    /** A model knows only the levels of the people on whom it is fitted, and scores any other as their most common. */
    private List<Feature> withinArm(
            List<Term> terms, boolean treated, boolean scoresOtherArm, Function<Variable, Values> fitted) {
        return expand(terms, variable -> {
            Values own = fitted.apply(variable);
            List<Value> seen = new ArrayList<>(levels(variable));
            List<Value> unseen =
                    seen.stream().filter(level -> own.count(level.text) == 0).toList();
            seen.removeAll(unseen);
            Value commonest = Collections.max(seen, Comparator.comparingLong(level -> own.count(level.text)));

            if (!unseen.isEmpty() && scoresOtherArm) {
                warn(
                        "unseen-level",
                        "The " + (treated ? "treatment" : "control") + " arm has nobody with "
                                + Names.quote(variable.column()) + " at "
                                + Names.list(
                                        unseen.stream().map(Expansion::label).toList())
                                + ", so its receipt model scores "
                                + Names.people(
                                        unseen.stream().mapToLong(Value::count).sum())
                                + " of the other arm as its most common level, " + Names.quote(label(commonest)) + ".");
            }
            return indicators(variable, seen, commonest, unseen);
        });
    }

    /** A description has a column for every level, the reference too. */
    List<Feature> description(Term term) {
        return expand(
                List.of(term),
                variable -> levels(variable).stream()
                        .map(level -> Factor.level(variable.column(), level.label, List.of(level.text)))
                        .toList());
    }

    List<String> labels(Variable variable) {
        return levels(variable).stream().map(Expansion::label).toList();
    }

    List<Warning> warnings() {
        return List.copyOf(warnings.values());
    }

    private List<Feature> expand(List<Term> terms, Function<Variable, List<Factor>> categorical) {
        List<Feature> model = new ArrayList<>();
        for (Term term : terms) {
            List<Feature> features = List.of(new Feature(term, List.of()));
            for (Variable variable : term.variables()) {
                List<Feature> product = new ArrayList<>();
                for (Factor factor : census.isCategorical(variable) ? categorical.apply(variable) : numeric(variable)) {
                    features.forEach(feature -> product.add(feature.times(factor)));
                    if (model.size() + product.size() > Limits.COLUMNS) {
                        throw new DataException("With " + Names.quote(term.toString()) + " a model has more than "
                                + Limits.COLUMNS + " columns. Use fewer covariates, or merge levels.");
                    }
                }
                features = product;
            }
            for (Feature feature : features) {
                // A column has one indicator of its gaps, in however many forms it enters.
                boolean gap = feature.factors().size() == 1
                        && feature.factors().get(0).kind() == Factor.Kind.GAP;
                if (!gap || model.stream().noneMatch(earlier -> earlier.key().equals(feature.key()))) {
                    model.add(feature);
                }
            }
        }
        return model;
    }

    private List<Factor> numeric(Variable variable) {
        Moments moments = census.moments(variable);
        String column = variable.column();
        List<Factor> factors = new ArrayList<>();
        if (variable.form() == Form.SPLINE) {
            factors.addAll(spline(column, moments.mean()));
        } else {
            factors.add(
                    variable.form() == Form.LOG
                            ? Factor.log(column, moments.mean())
                            : Factor.number(column, moments.mean()));
        }
        if (moments.hasGaps()) {
            factors.add(Factor.gap(column));
        }
        return factors;
    }

    /** A natural spline with no inner knot is a line. */
    private List<Factor> spline(String column, double fill) {
        List<Double> knots = census.knots().getOrDefault(column, List.of());
        if (knots.size() < 3) {
            warn(
                    "straight-spline",
                    "The spline of " + Names.quote(column)
                            + " is a straight line, since ties leave it no inner knot. Use factor(), or a column from --define.");
            return List.of(Factor.number(column, fill));
        }
        return IntStream.range(1, knots.size())
                .mapToObj(piece -> Factor.spline(column, fill, knots, piece))
                .toList();
    }

    private static List<Factor> indicators(
            Variable variable, List<Value> levels, @Nullable Value host, List<Value> guests) {
        List<Factor> factors = new ArrayList<>();
        for (Value level : levels.subList(1, levels.size())) {
            List<String> texts = new ArrayList<>(List.of(level.text));
            if (level.equals(host)) {
                guests.forEach(guest -> texts.add(guest.text));
            }
            factors.add(Factor.level(variable.column(), level.label, texts));
        }
        return factors;
    }

    private List<Value> levels(Variable variable) {
        Values values = census.values(variable);
        if (!variable.factor()) {
            refuseNumbersAsText(variable, values.present());
        }
        long people = census.arm(true).people() + census.arm(false).people();
        if (values.overflowed()
                || (values.present().size() > 10 && 2L * values.present().size() > people)) {
            throw new DataException("The covariate " + Names.quote(variable.column()) + " has "
                    + (values.overflowed()
                            ? "more than " + Limits.LEVELS
                            : values.present().size())
                    + " levels, like an id or free text. The limit is " + Limits.LEVELS
                    + ", and one for every two people. Remove it, or merge its levels.");
        }
        List<Value> levels = values.all();
        if (levels.size() == 1) {
            warn("dropped-column", Names.quote(variable.column()) + " is constant, and was dropped.");
        }
        return levels;
    }

    private static void refuseNumbersAsText(Variable variable, List<Value> values) {
        List<Value> words =
                values.stream().filter(value -> Double.isNaN(value.number())).toList();
        if (2 * words.size() < values.size()) {
            Value example = words.isEmpty() ? values.get(0) : words.get(0);
            throw new DataException(example.place + ": " + Names.quote(example.text)
                    + " is text in a column of numbers. Correct or convert it, or write "
                    + Names.printable(new Variable(variable.column(), true).toString())
                    + " if the values are categories.");
        }
    }

    /** If every level lies in one arm, the gap would compare two arbitrary levels and not the arms. */
    private void refuseIfNestedInArms(Variable variable) {
        List<Value> levels = levels(variable);
        Values treated = census.assignedValues(variable, true);
        if (levels.size() > 2 && levels.stream().allMatch(level -> treated.count(level.text) % level.count() == 0)) {
            throw new DataException(
                    "Each level of the covariate " + Names.quote(variable.column())
                            + " lies in one arm only, so it would absorb the treatment's effect. Remove it, or name it with --cluster.");
        }
    }

    private static String label(Value level) {
        return level.text.isEmpty() ? "(missing)" : level.label;
    }

    private void warn(String code, String message) {
        warnings.put(message, new Warning(code, message));
    }
}
