package org.cacekit.verification.crosscheck;

import org.cacekit.api.CacekitException;
import org.cacekit.api.OptionException;
import org.cacekit.api.Progress;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Provenance;
import org.cacekit.api.spec.Specification;
import org.cacekit.engine.Engine;
import org.cacekit.estimators.Cacekit;

/**
 * Shows that an analysis does not depend on how it is computed.
 *
 * <pre>{@code
 * Cacekit cacekit = Cacekit.create(new EjmlModule(), new Nd4jModule());
 * Agreement agreement = Crosscheck.run(cacekit, table, specification);
 * }</pre>
 */
public final class Crosscheck {
    /** The disagreement that is allowed unless another is given, in standard errors. */
    public static final double DEFAULT_TOLERANCE = 1e-7;

    /** The relative gap that is allowed between a Jacobian and its differences, which have about eight digits. */
    public static final double JACOBIAN_TOLERANCE = 1e-6;

    private Crosscheck() {}

    /** Runs a cross-check at the default tolerance. */
    public static Agreement run(Cacekit cacekit, Table table, Specification specification) {
        return run(cacekit, table, specification, DEFAULT_TOLERANCE, Progress.NONE);
    }

    /**
     * Runs the analysis on each registered backend with each registered solver, and once more without shortcuts. The reference for the others is the
     * specification's own pair or, if that cannot run, the first that can. A failed check is a result, not an exception.
     *
     * @param tolerance the disagreement allowed in any estimate or standard error, in standard errors, and in degrees of freedom, as a share of them
     * @throws OptionException if the tolerance is negative or not finite, or a column or id is unknown
     * @throws CacekitException if no pair can run the analysis, as {@link Cacekit#estimate} would
     */
    public static Agreement run(
            Cacekit cacekit, Table table, Specification specification, double tolerance, Progress progress) {
        if (!(tolerance >= 0 && Double.isFinite(tolerance))) {
            throw new OptionException(
                    "--tolerance is " + tolerance + ". Give a number of standard errors, 0 or more, such as 1e-7.");
        }
        Engine engine = cacekit.engine();
        Reruns reruns = new Reruns(cacekit, table, specification, progress);
        Provenance reference = reruns.reference().provenance();
        return new Agreement(
                reference,
                tolerance,
                reruns.compared(),
                ModelChecks.of(engine, table, reference.specification(), progress));
    }
}
