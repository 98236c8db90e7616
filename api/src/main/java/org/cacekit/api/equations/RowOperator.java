package org.cacekit.api.equations;

import java.io.Serializable;

/**
 * The kinds of {@link Quantity}, each with its value and its derivative in every row. As separate methods they are also
 * compiled one by one, where a recursive switch takes the JIT compiler most of a second.
 */
enum RowOperator {
    CONSTANT {
        @Override
        double[] value(Evaluation at, Quantity q) {
            return at.rows.constant((Double) q.argument);
        }
    },
    COLUMN {
        @Override
        double[] value(Evaluation at, Quantity q) {
            return at.batch().column((String) q.argument);
        }
    },
    INDEX {
        @Override
        double[] value(Evaluation at, Quantity q) {
            return at.linear((LinearIndex) q.argument);
        }
    },
    PLUS {
        @Override
        double[] value(Evaluation at, Quantity q) {
            return at.rows.plus(at.value(left(q)), at.value(right(q)));
        }

        @Override
        double[] slope(Evaluation at, Quantity q, Serializable by) {
            return at.rows.plus(at.partial(left(q), by), at.partial(right(q), by));
        }
    },
    MINUS {
        @Override
        double[] value(Evaluation at, Quantity q) {
            return at.rows.minus(at.value(left(q)), at.value(right(q)));
        }

        @Override
        double[] slope(Evaluation at, Quantity q, Serializable by) {
            return at.rows.minus(at.partial(left(q), by), at.partial(right(q), by));
        }
    },
    TIMES {
        @Override
        double[] value(Evaluation at, Quantity q) {
            return at.times(at.value(left(q)), right(q));
        }

        @Override
        double[] slope(Evaluation at, Quantity q, Serializable by) {
            double[] first = at.times(at.partial(left(q), by), right(q));
            if (!right(q).variables.contains(by) || at.batch().isZero(at.value(left(q)))) {
                return first;
            }
            return at.rows.plus(first, at.rows.times(at.value(left(q)), at.partial(right(q), by)));
        }
    },
    DIVIDED_BY {
        @Override
        double[] value(Evaluation at, Quantity q) {
            return at.rows.dividedBy(at.value(left(q)), at.value(right(q)));
        }

        @Override
        double[] slope(Evaluation at, Quantity q, Serializable by) {
            return at.rows.dividedBy(
                    at.rows.minus(at.partial(left(q), by), at.times(at.partial(right(q), by), q)), at.value(right(q)));
        }
    },
    CURVE {
        @Override
        double[] value(Evaluation at, Quantity q) {
            return at.rows.values((Curve) q.argument, at.value(left(q)));
        }

        @Override
        double[] slope(Evaluation at, Quantity q, Serializable by) {
            return at.rows.chain(at.partial(left(q), by), (Curve) q.argument, at.value(left(q)), at.value(q));
        }
    },
    EFFECT {
        @Override
        double[] value(Evaluation at, Quantity q) {
            return at.effect((GroupEffect) q.argument);
        }
    },
    SELECT {
        @Override
        double[] value(Evaluation at, Quantity q) {
            return at.select(q, at::value);
        }

        @Override
        double[] slope(Evaluation at, Quantity q, Serializable by) {
            return at.select(q, branch -> at.partial(branch, by));
        }
    };

    abstract double[] value(Evaluation at, Quantity q);

    /** Is asked only for a variable that the quantity holds, so one without operands is that variable. */
    double[] slope(Evaluation at, Quantity q, Serializable by) {
        return at.batch().ones();
    }

    private static Quantity left(Quantity q) {
        return q.operands.get(0);
    }

    private static Quantity right(Quantity q) {
        return q.operands.get(1);
    }
}
