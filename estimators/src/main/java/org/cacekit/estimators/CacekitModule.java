package org.cacekit.estimators;

import com.google.inject.AbstractModule;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.Scopes;
import com.google.inject.multibindings.Multibinder;
import java.util.List;
import java.util.Set;
import org.cacekit.api.Component;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.solver.Solver;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.ReceiptMethod;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.engine.Engine;
import org.cacekit.estimators.internal.BuiltIn;
import org.cacekit.estimators.internal.Links;
import org.jspecify.annotations.Nullable;

/**
 * Binds {@link Cacekit} and registers the built-in estimators, receipt models, variance methods and solvers. Install a backend's module
 * beside it. A module of your own adds a component in the same way:
 *
 * <pre>{@code
 * Multibinder.newSetBinder(binder(), Estimator.class).addBinding().toInstance(new MyEstimator());
 * }</pre>
 */
public final class CacekitModule extends AbstractModule {
    /** Creates the module. */
    public CacekitModule() {}

    @Override
    protected void configure() {
        Provider<Set<Estimator>> estimators = register(new Key<>() {}, Estimator.class, List.of(BuiltIn.values()));
        Provider<Set<ReceiptMethod>> models = register(new Key<>() {}, ReceiptMethod.class, List.of(Links.values()));
        Provider<Set<VarianceMethod>> variances =
                register(new Key<>() {}, VarianceMethod.class, Engine.standardVariances());
        Provider<Set<Solver>> solvers = register(new Key<>() {}, Solver.class, Engine.standardSolvers());
        Provider<Set<Backend>> backends = register(new Key<>() {}, Backend.class, List.of());
        // To call a constructor Guice 4 generates a class, which Java 17 forbids. A provider works in every version.
        Provider<Cacekit> cacekit =
                () -> new Cacekit(estimators.get(), variances.get(), solvers.get(), backends.get(), models.get());
        bind(Cacekit.class).toProvider(cacekit).in(Scopes.SINGLETON);
    }

    // Guice installs equal modules once, so an application may name this one twice.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CacekitModule;
    }

    @Override
    public int hashCode() {
        return CacekitModule.class.hashCode();
    }

    private <C extends Component> Provider<Set<C>> register(Key<Set<C>> set, Class<C> kind, List<C> components) {
        Multibinder<C> binder = Multibinder.newSetBinder(binder(), kind);
        components.forEach(component -> binder.addBinding().toInstance(component));
        return getProvider(set);
    }
}
