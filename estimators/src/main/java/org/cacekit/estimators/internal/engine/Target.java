package org.cacekit.estimators.internal.engine;

import org.cacekit.api.equations.Estimand;

/** An estimand under the name by which it is reported. */
public record Target(String id, String description, Estimand estimand) {}
