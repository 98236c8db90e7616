package org.cacekit.engine.internal.encode;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.cacekit.api.spec.Term;
import org.cacekit.common.Vectors;
import org.cacekit.engine.source.Rows;

/** One column of a model before it is standardized: a product of factors, from the term that the user wrote. */
record Feature(Term term, List<Factor> factors) implements Serializable {
    Feature times(Factor factor) {
        List<Factor> more = new ArrayList<>(factors);
        more.add(factor);
        return new Feature(term, more);
    }

    String label() {
        return String.join(":", factors.stream().map(Factor::label).toList());
    }

    List<List<Object>> key() {
        return factors.stream().map(Factor::key).toList();
    }

    /** Indicators are already well scaled, and left as they are they keep their exact zeros. */
    boolean isIndicator() {
        return factors.stream().allMatch(Factor::isIndicator);
    }

    /** Tells whether its mean and spread are not among those of the census. */
    boolean needsMoments() {
        return !isIndicator() && (factors.size() > 1 || factors.get(0).kind() == Factor.Kind.SPLINE);
    }

    /** Returns a new array of the values. */
    double[] values(Rows rows) {
        double[] values = factors.get(0).values(rows);
        for (Factor factor : factors.subList(1, factors.size())) {
            values = Vectors.product(values, factor.values(rows));
        }
        return values;
    }
}
