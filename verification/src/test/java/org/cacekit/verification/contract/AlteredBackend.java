package org.cacekit.verification.contract;

import com.google.inject.multibindings.Multibinder;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.linalg.Factorization;
import org.cacekit.estimators.Cacekit;
import org.cacekit.linalg.ejml.EjmlBackend;
import org.cacekit.linalg.ejml.EjmlModule;

/** The pure-Java backend under the id {@code wrong}, for tests to plant a fault in. */
public class AlteredBackend implements Backend {
    private static final long serialVersionUID = 1L;
    private final Backend sound = new EjmlBackend();

    @Override
    public String id() {
        return "wrong";
    }

    @Override
    public String description() {
        return "has a planted fault";
    }

    @Override
    public void addCrossProduct(double[][] left, double[][] right, double[] weight, int from, int to, double[][] sum) {
        sound.addCrossProduct(left, right, weight, from, to, sum);
    }

    @Override
    public Factorization cholesky(double[][] matrix, double tolerance) {
        return sound.cholesky(matrix, tolerance);
    }

    @Override
    public Factorization lu(double[][] matrix, double tolerance) {
        return sound.lu(matrix, tolerance);
    }

    @Override
    public double[] singularValues(double[][] matrix) {
        return sound.singularValues(matrix);
    }

    /** Returns a backend that changes each weight before it sums. */
    public static Backend withWeights(DoubleUnaryOperator change) {
        return new AlteredBackend() {
            @Override
            public void addCrossProduct(double[][] a, double[][] b, double[] w, int from, int to, double[][] sum) {
                super.addCrossProduct(a, b, Arrays.stream(w).map(change).toArray(), from, to, sum);
            }
        };
    }

    /** Returns the toolkit with the sound backend and one more component. */
    public static <C> Cacekit toolkitWith(Class<C> kind, C component) {
        return Cacekit.create(
                new EjmlModule(),
                binder -> Multibinder.newSetBinder(binder, kind).addBinding().toInstance(component));
    }
}
