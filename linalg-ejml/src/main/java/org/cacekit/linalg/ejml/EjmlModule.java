package org.cacekit.linalg.ejml;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.Multibinder;
import org.cacekit.api.linalg.Backend;
import org.jspecify.annotations.Nullable;

/** Registers the pure-Java backend, {@code ejml}. */
public final class EjmlModule extends AbstractModule {
    /** Creates the module. */
    public EjmlModule() {}

    @Override
    protected void configure() {
        Multibinder.newSetBinder(binder(), Backend.class).addBinding().toInstance(new EjmlBackend());
    }

    // Guice installs equal modules once, so an application may name this one twice.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof EjmlModule;
    }

    @Override
    public int hashCode() {
        return EjmlModule.class.hashCode();
    }
}
