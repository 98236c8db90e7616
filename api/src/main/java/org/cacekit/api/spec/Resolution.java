package org.cacekit.api.spec;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.Step;
import org.cacekit.api.data.Table;
import org.cacekit.api.spec.Variable.Form;
import org.cacekit.common.Names;
import org.cacekit.common.Shorthand;

/** Writes out the shorthand among some terms, for data with certain columns. */
final class Resolution {
    private final Shorthand shorthand;
    private final Set<String> taken = new HashSet<>();
    private final Map<String, Match> matches = new LinkedHashMap<>();

    Resolution(Specification spec, List<String> columns, List<Step> steps) {
        shorthand = new Shorthand(columns, OptionException::new);
        List<String> parts = new ArrayList<>(spec.outcomes());
        parts.addAll(List.of(spec.treatment(), spec.receipt()));
        Stream.of(spec.event(), spec.dose()).flatMap(Optional::stream).forEach(parts::add);
        // What these are defined from gives them away too.
        for (int i = steps.size() - 1; i >= 0; i--) {
            String defined = Names.fold(steps.get(i).column());
            if (parts.stream().map(Names::fold).anyMatch(defined::equals)) {
                parts.addAll(steps.get(i).inputs());
            }
        }
        Stream.of(spec.weights(), spec.by(), spec.assignmentProbabilityColumn(), spec.imputationColumn())
                .flatMap(Optional::stream)
                .forEach(parts::add);
        for (String id : spec.identifiers()) {
            parts.add(id);
            // The joined id may be among the columns by now.
            parts.addAll(shorthand.parts(id));
            parts.addAll(List.of(id.split(":", -1)));
        }
        parts.forEach(name -> taken.add(Names.fold(name)));
        spec.matches().forEach(match -> matches.put(match.pattern(), match));
    }

    /** Returns, for each name that finds the same column as an earlier one, that earlier name. */
    static Map<String, String> firstSpellings(Set<String> names, List<String> columns) {
        Map<String, String> firstByColumn = new HashMap<>();
        Map<String, String> firsts = new HashMap<>();
        for (String name : names) {
            String column = columns.contains(name)
                    ? name
                    : columns.stream()
                            .filter(own -> Names.fold(own).equals(Names.fold(name)))
                            .findFirst()
                            .orElse(name);
            String first = firstByColumn.putIfAbsent(column, name);
            if (first != null) {
                firsts.put(name, first);
            }
        }
        return firsts;
    }

    /** Returns a table's names, but for those of columns that a reader has copied under another spelling. */
    static List<String> withoutCopies(Table table) {
        Map<String, Column> firsts = new HashMap<>();
        List<String> names = new ArrayList<>();
        for (Column column : table.columns()) {
            Column first = firsts.putIfAbsent(Names.fold(column.name()), column);
            if (first == null
                    || IntStream.range(0, table.rows())
                            .anyMatch(row -> !first.text(row).equals(column.text(row)))) {
                names.add(column.name());
            }
        }
        return names;
    }

    static List<Term> renamed(List<Term> terms, UnaryOperator<String> spelling) {
        return terms.stream()
                .map(term -> new Term(term.variables().stream()
                        .map(variable ->
                                new Variable(spelling.apply(variable.column()), variable.factor(), variable.form()))
                        .toList()))
                .distinct()
                .toList();
    }

    /** A term that comes up twice, as x does in {@code x,x*z}, is kept once. */
    List<Term> of(List<Term> terms) {
        if (terms.stream().noneMatch(Term::isShorthand)) {
            return terms;
        }
        Map<List<String>, Term> distinct = new LinkedHashMap<>();
        for (Term written : terms) {
            for (Term term : written.isShorthand() ? expand(written) : List.of(written)) {
                distinct.putIfAbsent(
                        term.variables().stream()
                                .map(Variable::toString)
                                .sorted()
                                .toList(),
                        term);
            }
        }
        return List.copyOf(distinct.values());
    }

    List<Match> matches() {
        return List.copyOf(matches.values());
    }

    private List<Term> expand(Term term) {
        return shorthand.expand(term.toString(), this::admit).stream()
                .map(product ->
                        new Term(product.stream().map(Resolution::variable).toList()))
                .toList();
    }

    private List<String> admit(String pattern, List<String> fitting) {
        List<String> passedOver = fitting.stream()
                .filter(name -> taken.contains(Names.fold(name)) || Shorthand.isNamedLikeId(name))
                .toList();
        List<String> columns = new ArrayList<>(fitting);
        columns.removeAll(passedOver);
        if (columns.isEmpty()) {
            throw new OptionException("The pattern " + Names.quote(pattern) + " fits only " + Names.list(passedOver)
                    + ", but never takes in an id or a column with another part in the analysis. Correct it.");
        }
        matches.put(pattern, new Match(pattern, columns, passedOver));
        return columns;
    }

    private static Variable variable(Shorthand.Part part) {
        return switch (part.function()) {
            case "log" -> new Variable(part.column(), false, Form.LOG);
            case "spline" -> new Variable(part.column(), false, Form.SPLINE);
            default -> new Variable(part.column(), part.function().equals("factor"));
        };
    }
}
