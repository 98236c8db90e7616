package org.example.entropy;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.Multibinder;
import org.cacekit.api.trial.ReceiptMethod;

/** Registers {@link EntropyBalancing}. */
public final class EntropyModule extends AbstractModule {
    @Override
    protected void configure() {
        Multibinder.newSetBinder(binder(), ReceiptMethod.class).addBinding().toInstance(new EntropyBalancing());
    }
}
