package org.cacekit.api.trial;

/** A principal stratum: people grouped by whether they would receive the service in each arm. */
public enum Stratum {
    /** (1,1): served in either arm. */
    ALWAYS(true, true),
    /** (1,0): served only if treated. */
    TREATMENT_ONLY(true, false),
    /** (0,1): served only as controls. */
    CONTROL_ONLY(false, true),
    /** (0,0): served in neither arm. */
    NEVER(false, false);

    private final boolean ifTreated;
    private final boolean ifControl;

    Stratum(boolean ifTreated, boolean ifControl) {
        this.ifTreated = ifTreated;
        this.ifControl = ifControl;
    }

    /** Tells whether these people would receive the service in the treatment arm. */
    public boolean receivesIfTreated() {
        return ifTreated;
    }

    /** Tells whether these people would receive the service in the control arm. */
    public boolean receivesIfControl() {
        return ifControl;
    }
}
