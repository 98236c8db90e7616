package org.cacekit.diagnostics;

import com.google.inject.Inject;
import com.google.inject.Singleton;
import java.util.List;
import org.cacekit.api.ComputationException;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.Progress;
import org.cacekit.api.data.Table;
import org.cacekit.api.spec.Specification;
import org.cacekit.engine.Engine;
import org.cacekit.engine.Examiner;
import org.cacekit.engine.Run;
import org.cacekit.engine.model.Study;
import org.cacekit.engine.source.Source;
import org.cacekit.estimators.Cacekit;
import org.cacekit.estimators.CacekitModule;

/**
 * Checks a trial's receipt models. One instance is immutable, safe to use from many threads, and never prints. An
 * injector that has {@link CacekitModule} can inject it.
 *
 * <pre>{@code
 * Diagnosis diagnosis = new Diagnostics(cacekit).diagnose(table, specification).analysis();
 * }</pre>
 */
@Singleton
public final class Diagnostics {
    private final Engine engine;

    /** Takes its estimators, solvers and backends from an entry point. */
    @Inject
    public Diagnostics(Cacekit cacekit) {
        engine = cacekit.engine();
    }

    /**
     * Diagnoses each outcome and subgroup.
     *
     * @throws OptionException if a column or id is unknown
     * @throws DataException if the data contradict the design, or leave nobody to analyse
     * @throws ComputationException if a fit does not converge
     */
    public Diagnoses diagnose(Table table, Specification specification) {
        return diagnose(table, specification, Checks.defaults(), Progress.NONE);
    }

    /** Diagnoses as {@link #diagnose(Table, Specification)} does, with further checks and a listener. */
    public Diagnoses diagnose(Table table, Specification specification, Checks checks, Progress progress) {
        try (Run run = engine.start(specification.settings(), progress)) {
            Source source = run.source(table, specification);
            return diagnose(source, specification, CheckRules.resolve(table, specification, checks), run);
        }
    }

    /** Diagnoses data wherever they lie. It is for cacekit's own modules: the engine's types are not API. */
    public static Diagnoses diagnose(Source source, Specification specification, Checks checks, Run run) {
        return new Diagnostician(checks, run).run(source, specification);
    }

    /** Returns the same work as part of another analysis of a table. It is for cacekit's own modules, as the engine's types are. */
    public static Examiner<Diagnosis> examiner(Table table, Specification specification, Checks checks, Run run) {
        return new Diagnostician(CheckRules.resolve(table, specification, checks), run);
    }

    /** Returns the balance of a study's covariates alone, which it must describe. It is for cacekit's own modules, as the engine's types are. */
    public static List<Balance> balance(Study study, Run run) {
        return BalanceTable.of(study, study.specification().allCovariates(), run);
    }
}
