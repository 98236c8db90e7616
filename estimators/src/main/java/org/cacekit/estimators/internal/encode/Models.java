package org.cacekit.estimators.internal.encode;

import java.util.List;
import org.cacekit.api.trial.Regressor;

/** The columns of the three models, without intercepts. The outcome model's begin with the block effects. */
public record Models(List<Regressor> outcome, List<Regressor> receiptTreatment, List<Regressor> receiptControl) {}
