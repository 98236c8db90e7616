package org.cacekit.estimators.internal;

/** What the built-in estimators assume beyond random assignment, in words for their users. */
final class Assumptions {
    static final String NO_SPILLOVER =
            "One cluster's assignment does not affect people in another, and who drops out does not depend on the arm.";
    static final String NO_RECRUITMENT_BIAS =
            "There is no recruitment bias: assignment does not change who enters a cluster or consents to the study.";
    static final String NO_PEER_EFFECTS =
            "There is no spillover within clusters: one person's receipt does not affect another's receipt or outcome.";
    static final String IGNORABLE_IF_TREATED =
            "Among people with the same covariates, those who would take up the service if treated have the same mean control outcome as those who would not.";
    static final String IGNORABLE_IN_BOTH =
            "Among people with the same covariates and the same receipt in their own arm, receipt in the other arm says nothing of the mean outcome.";
    static final String INDEPENDENT_RECEIPT =
            "Among people with the same covariates, receipt under treatment and receipt under control are independent, or linked by the odds ratio that was given.";
    static final String TREATMENT_MODEL = "The treatment arm's receipt model is right.";
    static final String CONTROL_MODEL = "The control arm's receipt model is right.";
    static final String EITHER_MODEL =
            "The treatment arm's receipt model is right, or else the linear model for control outcomes is.";
    static final String BOTH_MODELS =
            "Both receipt models are right. Right outcome models forgive wrong ones only in part.";
    static final String NEVER_TAKERS_UNAFFECTED =
            "The treatment has no effect on people who would be served in neither arm.";
    static final String UNSERVED_UNAFFECTED =
            "The treatment has no effect on people who would not be served if treated, even those who would be served as controls.";
    static final String MONOTONICITY = "Nobody is served as a control who would not be if treated.";
    static final String EXCLUSION =
            "The treatment affects only people whose receipt it changes. That fails if it improves the service for always-takers.";

    static final String DOSE_ALONE =
            "The treatment affects the outcome only through the dose. That fails if it also improves each unit of the service.";
    static final String DOSE_MONOTONICITY =
            "The treatment lowers nobody's dose, or raises nobody's, or else every unit has the same effect on everyone.";

    private Assumptions() {}
}
