package org.cacekit.estimators;

import com.google.inject.AbstractModule;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.Scopes;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.util.Types;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.cacekit.api.Component;
import org.jspecify.annotations.Nullable;

/**
 * Binds {@link Cacekit} and registers the built-in estimators, receipt models, checks, outcome transforms, variance methods and solvers. Install a backend's module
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
        Map<Class<? extends Component>, Provider<? extends Set<? extends Component>>> bound = new LinkedHashMap<>();
        Cacekit.builtIn().forEach((kind, parts) -> bound.put(kind, register(kind, parts)));
        // To call a constructor Guice 4 generates a class, which Java 17 forbids. A provider works in every version.
        Provider<Cacekit> cacekit = () -> {
            Map<Class<? extends Component>, Collection<? extends Component>> parts = new LinkedHashMap<>();
            bound.forEach((kind, provider) -> parts.put(kind, provider.get()));
            return new Cacekit(parts);
        };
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

    @SuppressWarnings("unchecked") // The key is that of a set of this kind.
    private <C extends Component> Provider<Set<C>> register(Class<C> kind, Collection<? extends Component> parts) {
        Multibinder<C> binder = Multibinder.newSetBinder(binder(), kind);
        parts.forEach(part -> binder.addBinding().toInstance(kind.cast(part)));
        return getProvider((Key<Set<C>>) Key.get(Types.setOf(kind)));
    }
}
