package org.cacekit.api.spec;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import org.cacekit.api.OptionException;
import org.cacekit.common.Names;
import org.cacekit.common.Shorthand;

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
     * goes between backticks. {@code a*b}, {@code x^2}, {@code log(x)}, {@code spline(x)} and {@code base_*} are kept as they are
     * written until the data's columns are known, since a column of the very name wins.
     *
     * @throws OptionException if a name is empty or a backtick is not closed
     */
    public static List<Term> parse(String text) {
        if (text.strip().equals("none")) {
            return List.of();
        }
        return Names.splitList(text, ',', OptionException::new).stream()
                .map(term -> new Term(
                        Shorthand.occursIn(term)
                                ? List.of(new Variable(term.strip(), false, Variable.Form.SHORTHAND))
                                : Names.splitList(term, ':', OptionException::new).stream()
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

    boolean isShorthand() {
        for (Variable variable : variables) {
            if (variable.form() == Variable.Form.SHORTHAND) {
                return true;
            }
        }
        return false;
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
