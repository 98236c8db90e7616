package org.cacekit.engine.internal.encode;

import java.util.List;
import org.cacekit.api.trial.Regressor;

/** The columns of each model, without intercepts or block effects. The lists by arm have the treatment arm's first. */
public record Models(List<Regressor> outcome, List<List<Regressor>> receipt, List<List<Regressor>> response) {}
