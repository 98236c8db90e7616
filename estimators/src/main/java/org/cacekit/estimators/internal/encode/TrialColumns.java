package org.cacekit.estimators.internal.encode;

import java.util.List;
import org.cacekit.api.equations.Block;
import org.cacekit.api.trial.Regressor;
import org.cacekit.estimators.blocks.Regression;

/** The names of the columns that the batches of a trial hold beside its covariates. */
public final class TrialColumns {
    public static final String TREATED = "treated";
    public static final String CONTROL = "control";
    public static final String RECEIPT = "receipt";
    public static final String OUTCOME = "outcome";
    /** The design weight d. */
    public static final String WEIGHT = "weight";
    /** With blocks only: d before it was divided by the chance of the person's arm. */
    public static final String SURVEY_WEIGHT = "survey weight";
    /** With blocks only: the position of the person's block among those kept. */
    public static final String BLOCK = "block";

    /** The first two columns of a regression that compares the arms. */
    public static final List<Regressor> ARMS =
            List.of(Regressor.asIs(TREATED, "(treatment arm)"), Regressor.asIs(CONTROL, "(control arm)"));

    private TrialColumns() {}

    /** Tells whether a block is a regression on (T, 1 - T, X). */
    public static boolean comparesArms(Block block) {
        return block instanceof Regression regression
                && regression.regressors().get(0).column().equals(TREATED);
    }

    static String blockEffect(int position) {
        return "block " + position;
    }
}
