package org.cacekit.estimators.internal;

import java.util.Set;
import org.cacekit.estimators.Cacekit;
import org.cacekit.estimators.internal.engine.Registry;

/** Gives cacekit's other modules the registry behind an entry point. */
public final class Registries {
    private Registries() {}

    public static Registry of(Cacekit cacekit) {
        return new Registry(
                Set.copyOf(cacekit.estimators()),
                Set.copyOf(cacekit.variances()),
                Set.copyOf(cacekit.solvers()),
                Set.copyOf(cacekit.backends()));
    }
}
