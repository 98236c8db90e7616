package org.cacekit.verification.crosscheck;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.cacekit.api.CacekitException;
import org.cacekit.api.OptionException;
import org.cacekit.api.Progress;
import org.cacekit.api.data.Table;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.result.Results;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Names;
import org.cacekit.engine.Run;
import org.cacekit.estimators.Cacekit;
import org.jspecify.annotations.Nullable;

/** One analysis on every pair of a backend and a solver, and then on the plain path. */
final class Reruns {
    private final List<Rerun> reruns = new ArrayList<>();

    private record Pair(String backend, String solver) {}

    private record Rerun(
            Settings settings,
            @Nullable Results results,
            @Nullable RuntimeException failure) {}

    Reruns(Cacekit cacekit, Table table, Specification spec, Progress progress) {
        Set<Pair> pairs = pairs(cacekit, spec.settings());
        Consumer<Settings> run = settings -> {
            reruns.add(rerun(cacekit, table, spec.toBuilder().settings(settings).build()));
            progress.update("backends and solvers", reruns.size(), pairs.size() + 1);
        };
        pairs.forEach(
                pair -> run.accept(spec.settings().withBackend(pair.backend()).withSolver(pair.solver())));
        Settings own = reference().provenance().specification().settings();
        run.accept(own.withShortcuts(!own.shortcuts()));
    }

    private static Rerun rerun(Cacekit cacekit, Table table, Specification spec) {
        try {
            return new Rerun(spec.settings(), cacekit.estimate(table, spec), null);
        } catch (OptionException | CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            // Wrong arithmetic can surface as any failure, even as one that blames the data.
            return new Rerun(spec.settings(), null, e);
        }
    }

    /** Returns the first results, or throws the first failure if there are none. */
    Results reference() {
        for (Rerun rerun : reruns) {
            if (rerun.results() != null) {
                return rerun.results();
            }
        }
        throw Objects.requireNonNull(reruns.get(0).failure());
    }

    List<Agreement.Run> compared() {
        Results reference = reference();
        Settings own = reference.provenance().specification().settings();
        List<Agreement.Run> runs = new ArrayList<>();
        for (Rerun rerun : reruns) {
            Pair pair = pair(rerun.settings());
            boolean shortcuts = rerun.settings().shortcuts();
            if (rerun.results() == null || (pair.equals(pair(own)) && shortcuts == own.shortcuts())) {
                List<String> faults = rerun.failure() == null ? List.of() : List.of(cannotRun(rerun.failure()));
                runs.add(new Agreement.Run(pair.backend(), pair.solver(), null, null, faults, null, shortcuts));
            } else {
                runs.add(new Disagreement(reference, rerun.results()).as(pair.backend(), pair.solver(), shortcuts));
            }
        }
        return runs;
    }

    private static Set<Pair> pairs(Cacekit cacekit, Settings chosen) {
        Set<Pair> pairs = new LinkedHashSet<>();
        try (Run tools = cacekit.engine().start(chosen, Progress.NONE)) {
            pairs.add(pair(tools.settings()));
        }
        for (Backend backend : cacekit.backends()) {
            pairs.add(new Pair(backend.id(), chosen.solver()));
            cacekit.solvers().forEach(solver -> pairs.add(new Pair(backend.id(), solver.id())));
        }
        return pairs;
    }

    private static Pair pair(Settings settings) {
        return new Pair(settings.backend().orElseThrow(), settings.solver());
    }

    private static String cannotRun(RuntimeException failure) {
        String reason = failure instanceof CacekitException ? String.valueOf(failure.getMessage()) : failure + ".";
        return "cannot run: " + Names.printable(reason);
    }
}
