package org.cacekit.engine.encode;

import java.util.List;
import java.util.Map;
import org.cacekit.api.spec.Term;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.engine.internal.sample.Limits;

/**
 * The columns of each model of a sample, without intercepts.
 *
 * @param covariates the outcome model's, without block effects
 * @param receipt the receipt models', the treatment arm's first
 * @param response the response models', in the same order
 * @param blockEffects the indicators of the blocks that have effects
 * @param unabsorbedEffects those among them that the column {@link TrialColumns#ABSORBED} does not absorb
 * @param categories the categorical covariates of the outcome model
 * @param described the columns of each described or further term, with one for every level of a category
 */
public record ModelColumns(
        List<Regressor> covariates,
        List<List<Regressor>> receipt,
        List<List<Regressor>> response,
        List<Regressor> blockEffects,
        List<Regressor> unabsorbedEffects,
        List<Category> categories,
        Map<Term, List<Regressor>> described) {
    /** The most columns that a model may have. */
    public static final int MOST = Limits.COLUMNS;

    public List<Regressor> receipt(boolean treatmentArm) {
        return receipt.get(treatmentArm ? 0 : 1);
    }

    public List<Regressor> response(boolean treatmentArm) {
        return response.get(treatmentArm ? 0 : 1);
    }

    /** Tells whether some block effects can be absorbed. */
    public boolean absorbs() {
        return unabsorbedEffects.size() < blockEffects.size();
    }
}
