package org.cacekit.estimators;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.Multibinder;
import java.util.List;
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
 * Multibinder.newSetBinder(binder(), Estimator.class).addBinding().to(MyEstimator.class);
 * }</pre>
 */
public final class CacekitModule extends AbstractModule {
    /** Creates the module. */
    public CacekitModule() {}

    @Override
    protected void configure() {
        register(Estimator.class, List.of(BuiltIn.values()));
        register(ReceiptMethod.class, List.of(Links.values()));
        register(VarianceMethod.class, Engine.standardVariances());
        register(Solver.class, Engine.standardSolvers());
        register(Backend.class, List.of());
        bind(Cacekit.class);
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

    private <C extends Component> void register(Class<C> kind, List<C> components) {
        Multibinder<C> binder = Multibinder.newSetBinder(binder(), kind);
        components.forEach(component -> binder.addBinding().toInstance(component));
    }
}
