package org.cacekit.api.trial;

/** The names of the columns that the batches of a trial hold beside its covariates. */
public final class TrialColumns {
    /** T. */
    public static final String TREATED = "treated";

    /** 1 &minus; T. */
    public static final String CONTROL = "control";

    /** r, and 0 for those who do not respond. */
    public static final String RECEIPT = "receipt";

    /** y, and 0 for those who do not respond. */
    public static final String OUTCOME = "outcome";

    /** With an {@link OutcomeTransform} only: the outcome as the data have it, and 0 for those who do not respond. */
    public static final String RECORDED_OUTCOME = "recorded outcome";
    /** With a dose only: the dose, and 0 for those who do not respond. */
    public static final String DOSE = "dose";
    /** 1 for those who have the outcome and receipt. Others are present only under attrition weights. */
    public static final String RESPONDS = "responds";

    /** The design weight before any attrition weights; see {@link Trial#designWeight()}. */
    public static final String WEIGHT = "weight";

    /** The number of the person's block, from 0; 0 without blocks. */
    public static final String BLOCK = "block";

    /** 1 in a small block, which has a single cluster in some arm. Its rows are adjacent, and in one batch. */
    public static final String SMALL_BLOCK = "small block";

    /** One more than the block's number where its effect is absorbed, and else 0. */
    public static final String ABSORBED = "absorbed block";

    private TrialColumns() {}

    /** Returns the name under which batches hold a further outcome. It is 0 for those who do not respond. */
    public static String furtherOutcome(String column) {
        return "further outcome " + column;
    }
}
