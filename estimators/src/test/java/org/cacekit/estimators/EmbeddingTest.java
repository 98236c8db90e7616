package org.cacekit.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cacekit.estimators.Fixtures.CACEKIT;
import static org.cacekit.estimators.Fixtures.CLUSTERED;
import static org.cacekit.estimators.Fixtures.TRIAL;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.multibindings.Multibinder;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.cacekit.api.OptionException;
import org.cacekit.api.Progress;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.solver.Equations;
import org.cacekit.api.solver.Solution;
import org.cacekit.api.solver.Solver;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.Trial;
import org.cacekit.engine.internal.solve.Newton;
import org.cacekit.linalg.ejml.EjmlModule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an application that embeds cacekit relies on. */
class EmbeddingTest {
    private record Named(String id, String description) implements Estimator {
        @Override
        public Estimand define(Trial trial) {
            return trial.gap("another name", Quantity.ONE);
        }
    }

    private static Module adding(String id) {
        return binder ->
                Multibinder.newSetBinder(binder, Estimator.class).addBinding().toInstance(new Named(id, "everyone"));
    }

    @Test
    void worksInAnApplicationsOwnInjector() {
        Injector injector = Guice.createInjector(
                binder -> binder.requireExplicitBindings(), new CacekitModule(), new CacekitModule(), new EjmlModule());
        assertThat(injector.getInstance(Cacekit.class)
                        .estimate(TRIAL, Fixtures.spec(CLUSTERED))
                        .analysis())
                .isEqualTo(Fixtures.analyse(TRIAL, CLUSTERED));
    }

    @Test
    void orderDoesNotDependOnModules() {
        for (Cacekit cacekit :
                List.of(Cacekit.create(adding("b"), adding("a")), Cacekit.create(adding("a"), adding("b")))) {
            assertThat(cacekit.estimators())
                    .extracting(Estimator::id)
                    .startsWith("itt", "cace-t")
                    .endsWith("a", "b");
        }
    }

    @Test
    void faultsOfRegistrationAreClear() {
        assertThatThrownBy(() -> Cacekit.create(adding("itt")))
                .isInstanceOf(OptionException.class)
                .hasMessageContainingAll("Two estimators", "'itt'", "Named");
        assertThatThrownBy(() -> Cacekit.create(adding("My id")))
                .isInstanceOf(OptionException.class)
                .hasMessageContaining("lower-case");
        assertThatThrownBy(() -> Cacekit.create().estimate(TRIAL, Fixtures.spec(CLUSTERED)))
                .hasMessageContaining("EjmlModule");
    }

    @Test
    void aSharedBlockIsSolvedOnce() {
        List<String> solved = new ArrayList<>();
        Solver listening = new Solver() {
            @Override
            public String id() {
                return "listening";
            }

            @Override
            public String description() {
                return "notes the blocks";
            }

            @Override
            public Solution solve(Equations equations) {
                equations.blocks().forEach(block -> solved.add(block.name()));
                return new Newton().solve(equations);
            }
        };
        Cacekit.create(
                        new EjmlModule(),
                        adding("mine"),
                        binder -> Multibinder.newSetBinder(binder, Solver.class)
                                .addBinding()
                                .toInstance(listening))
                .estimate(TRIAL, Fixtures.spec(CLUSTERED + " --solver listening --estimators itt,cace-t-iv,mine"));
        assertThat(solved).containsExactly("itt", "treated receipt rate");
    }

    @Test
    void oneInstanceServesManyThreads() {
        Analysis expected = Fixtures.analyse(TRIAL, CLUSTERED + " --covariates x1,kind");
        List<CompletableFuture<Analysis>> running = IntStream.range(0, 8)
                .mapToObj(i -> CompletableFuture.supplyAsync(
                        () -> Fixtures.analyse(TRIAL, CLUSTERED + " --covariates x1,kind"),
                        task -> new Thread(task).start()))
                .toList();
        assertThat(running.stream().map(CompletableFuture::join)).containsOnly(expected);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void reportsProgressAndStopsWhenInterrupted(int threads) {
        List<Long> heard = new ArrayList<>();
        Progress interrupting = (task, done, total) -> {
            if (!task.equals("bootstrap")) {
                return;
            }
            heard.add(done);
            if (done == 2) {
                Thread.currentThread().interrupt();
            }
        };
        assertThatThrownBy(() -> CACEKIT.estimate(
                        TRIAL, Fixtures.spec(CLUSTERED + " --variance bootstrap --threads " + threads), interrupting))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(heard).containsExactly(0L, 1L, 2L);
    }

    @Test
    void aLoneAnalysisReportsItsPhases() {
        List<String> heard = new ArrayList<>();
        CACEKIT.estimate(
                TRIAL, Fixtures.spec(CLUSTERED), (task, done, total) -> heard.add(task + " " + done + "/" + total));
        assertThat(heard)
                .containsExactly(
                        "checking the data 0/4",
                        "encoding the sample 1/4",
                        "fitting the models 2/4",
                        "standard errors and checks 3/4",
                        "analyses 1/1");
    }
}
