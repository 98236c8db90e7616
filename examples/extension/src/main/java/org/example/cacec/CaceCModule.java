package org.example.cacec;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.Multibinder;
import org.cacekit.api.trial.Estimator;

/** Registers {@link CaceC}. The command line finds it through META-INF/services/com.google.inject.Module. */
public final class CaceCModule extends AbstractModule {
    @Override
    protected void configure() {
        Multibinder.newSetBinder(binder(), Estimator.class).addBinding().toInstance(new CaceC());
    }
}
