package org.example.crossfit;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.Multibinder;
import org.cacekit.api.trial.ReceiptMethod;

/** Registers {@link CrossFit}. */
public final class CrossFitModule extends AbstractModule {
    @Override
    protected void configure() {
        ReceiptMethod model = new CrossFit("crossfit", "discriminant analysis, fitted out of fold");
        Multibinder.newSetBinder(binder(), ReceiptMethod.class).addBinding().toInstance(model);
    }
}
