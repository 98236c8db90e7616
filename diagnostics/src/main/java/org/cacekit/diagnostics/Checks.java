package org.cacekit.diagnostics;

import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.spec.Term;
import org.cacekit.api.spec.Variable;
import org.jspecify.annotations.Nullable;

/** What to check beyond the models' own terms. Immutable. */
public final class Checks implements Serializable {
    private static final long serialVersionUID = 1L;

    private final List<Term> balanceTerms;
    private final @Nullable String refitBy;

    private Checks(List<Term> balanceTerms, @Nullable String refitBy) {
        this.balanceTerms = List.copyOf(balanceTerms);
        this.refitBy = refitBy;
    }

    /** Returns no further terms and no refit. */
    public static Checks defaults() {
        return new Checks(List.of(), null);
    }

    /** Returns the terms that are compared and balanced along with those of the models. */
    public List<Term> balanceTerms() {
        return balanceTerms;
    }

    /** Returns the column within whose levels the receipt models are refitted. */
    public Optional<String> refitBy() {
        return Optional.ofNullable(refitBy);
    }

    /** Returns these checks with other terms to balance. They change no model, and a gap in one drops nobody. */
    public Checks withBalanceTerms(List<Term> terms) {
        return new Checks(terms, refitBy);
    }

    /** Returns these checks with a refit by the levels of a column, or with none for null. */
    public Checks withRefitBy(@Nullable String column) {
        return new Checks(balanceTerms, column);
    }

    /** Returns the columns that these checks read, with what each is needed for. */
    public Map<String, ColumnUse> columns() {
        Map<String, ColumnUse> uses = new LinkedHashMap<>();
        refitBy().ifPresent(column -> uses.put(column, ColumnUse.CATEGORY));
        for (Term term : balanceTerms) {
            for (Variable variable : term.variables()) {
                // The strictest use of a column is declared first.
                uses.merge(variable.column(), variable.use(), BinaryOperator.minBy(Comparator.naturalOrder()));
            }
        }
        return Collections.unmodifiableMap(uses);
    }
}
