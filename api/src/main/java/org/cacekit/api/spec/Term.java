package org.cacekit.api.spec;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import org.cacekit.api.OptionException;
import org.cacekit.api.support.Names;

/**
 * One covariate of a model: a variable, or the product of several.
 *
 * @param variables the variables to multiply, at least one
 */
public record Term(List<Variable> variables) implements Serializable {
    /** Keeps a copy of the variables. */
    public Term {
        variables = List.copyOf(variables);
        if (variables.isEmpty()) {
            throw new OptionException("A covariate needs at least one column.");
        }
    }

    /** Returns the term for a column, whatever characters its name holds. */
    public static Term of(String column) {
        return new Term(List.of(new Variable(column, false)));
    }

    /**
     * Reads a list such as {@code age,factor(site),age:female}, or {@code none}. A name that holds a comma or a colon
     * goes between backticks.
     *
     * @throws OptionException if a name is empty or a backtick is not closed
     */
    public static List<Term> parse(String text) {
        if (text.strip().equals("none")) {
            return List.of();
        }
        return Names.splitList(text, ',').stream()
                .map(term -> new Term(Names.splitList(term, ':').stream()
                        .map(name -> variable(name, text))
                        .toList()))
                .toList();
    }

    /** Writes terms in the form that {@link #parse} reads. */
    public static String format(List<Term> terms) {
        return terms.isEmpty() ? "none" : terms.stream().map(Term::toString).collect(Collectors.joining(","));
    }

    @Override
    public String toString() {
        return variables.stream().map(Variable::toString).collect(Collectors.joining(":"));
    }

    private static Variable variable(String part, String whole) {
        String name = part.strip();
        boolean factor = name.startsWith("factor(") && name.endsWith(")");
        if (factor) {
            name = name.substring("factor(".length(), name.length() - 1).strip();
        }
        name = Names.unquote(name);
        if (name.isEmpty()) {
            throw new OptionException("The covariates " + Names.quote(whole)
                    + " hold an empty name. Remove the stray comma or colon, or write none.");
        }
        return new Variable(name, factor);
    }
}
