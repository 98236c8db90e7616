package org.cacekit.linalg.nd4j;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.Multibinder;
import org.cacekit.api.linalg.Backend;
import org.jspecify.annotations.Nullable;

/** Registers the native backend, {@code nd4j}. Its libraries load only when it is first used. */
public final class Nd4jModule extends AbstractModule {
    /** Creates the module. */
    public Nd4jModule() {}

    @Override
    protected void configure() {
        Multibinder.newSetBinder(binder(), Backend.class).addBinding().toInstance(new Nd4jBackend());
    }

    // Guice installs equal modules once, so an application may name this one twice.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Nd4jModule;
    }

    @Override
    public int hashCode() {
        return Nd4jModule.class.hashCode();
    }
}
