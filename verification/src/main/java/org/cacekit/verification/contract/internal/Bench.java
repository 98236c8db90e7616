package org.cacekit.verification.contract.internal;

import java.util.List;
import org.cacekit.api.Progress;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.engine.PreparedData;
import org.cacekit.engine.Run;
import org.cacekit.engine.model.Study;
import org.cacekit.estimators.Cacekit;

/** The toolkit under test, and the settings of a check that names none: one thread, and the first backend. */
public record Bench(Cacekit cacekit, Settings settings) {
    /** Refuses an id or a setting that the toolkit does not know. */
    public Bench {
        settings = settings.withThreads(1);
        if (!cacekit.backends().isEmpty()) {
            settings = settings.withBackend(cacekit.backends().get(0).id());
        }
        cacekit.engine().start(settings, Progress.NONE).close();
    }

    Run start() {
        return cacekit.engine().start(settings, Progress.NONE);
    }

    Specification.Builder specification(String... estimators) {
        return SampleTrial.specification().estimators(List.of(estimators)).settings(settings);
    }

    /** Returns the estimates that a specification names, or throws why one is unavailable. */
    List<Estimate> estimate(Table table, Specification.Builder builder) {
        Specification spec = builder.build();
        return cacekit.estimate(table, spec).analyses().stream()
                .flatMap(analysis -> spec.estimators().stream().map(analysis::get))
                .toList();
    }

    /** Data in this process hold nothing that closing would release, so the study outlives what opened it. */
    static Study study(Run run, Table table, Specification spec) {
        try (PreparedData prepared = run.prepare(run.source(table, spec), spec)) {
            return prepared.study(
                    prepared.specification().outcomes().get(0),
                    prepared.subgroups().get(0));
        }
    }
}
