package org.example.embedding;

import com.google.inject.Guice;
import com.google.inject.Inject;
import com.google.inject.Injector;
import java.util.Locale;
import org.cacekit.api.Progress;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Results;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.estimators.Cacekit;
import org.cacekit.estimators.CacekitModule;
import org.cacekit.linalg.ejml.EjmlModule;
import org.jspecify.annotations.NullMarked;

/** One analysis of made-up columns: alone, and inside an application's own injector. */
@NullMarked
public final class Embedding {
    static final Table TABLE = Table.builder()
            .text("school", "A", "A", "A", "B", "B", "B", "C", "C", "C", "D", "D", "D")
            .numbers("offered", 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0)
            .numbers("tutored", 1, 1, 0, 1, 0, 1, 0, 1, 0, 0, 0, 1)
            .numbers("score", 61, 58, 49, 66, 52, 59, 50, 55, 47, 53, 48, 53)
            .build();
    static final Specification SPECIFICATION = Specification.builder()
            .outcome("score")
            .treatment("offered")
            .receipt("tutored")
            .cluster("school")
            .build();

    private Embedding() {}

    static Estimate alone() {
        Results results = Cacekit.create(new EjmlModule()).estimate(TABLE, SPECIFICATION);
        Estimate effect = results.analysis().get("cace-t");
        return effect;
    }

    static Results injected() {
        Injector injector = Guice.createInjector(new CacekitModule(), new EjmlModule());
        return injector.getInstance(Evaluations.class).run(TABLE, SPECIFICATION);
    }

    static Results bootstrapped(Cacekit cacekit, Progress listener) {
        Settings settings = Settings.defaults().withVariance("bootstrap").withReplications(199);
        return cacekit.estimate(
                TABLE, SPECIFICATION.toBuilder().settings(settings).build(), listener);
    }

    /** A service of the application's own. */
    static final class Evaluations {
        private final Cacekit cacekit;

        @Inject
        Evaluations(Cacekit cacekit) {
            this.cacekit = cacekit;
        }

        Results run(Table table, Specification specification) {
            return cacekit.estimate(table, specification);
        }
    }

    public static void main(String[] arguments) {
        Estimate effect = alone();
        System.out.printf(Locale.ROOT, "CACE-T %.2f (standard error %.2f)%n", effect.estimate(), effect.stdError());
    }
}
