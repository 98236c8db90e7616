package org.cacekit.verification.contract;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Block;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Names;
import org.cacekit.estimators.Cacekit;
import org.cacekit.verification.contract.internal.BackendChecks;
import org.cacekit.verification.contract.internal.Bench;
import org.cacekit.verification.contract.internal.BlockChecks;
import org.cacekit.verification.contract.internal.EstimatorChecks;
import org.cacekit.verification.contract.internal.ReceiptChecks;
import org.cacekit.verification.contract.internal.SolverChecks;
import org.cacekit.verification.contract.internal.VarianceChecks;
import org.jspecify.annotations.Nullable;

/**
 * What cacekit expects of a component or a block, as named checks. Add {@code org.assertj:assertj-core} to
 * your test dependencies, and then:
 *
 * <pre>{@code
 * Contract.forEstimator(Cacekit.create(new EjmlModule(), new MyModule()), "my-id").verify();
 * }</pre>
 *
 * <p>A contract is immutable, and computes nothing until it is verified. Later releases may add checks.
 */
public final class Contract {
    private final Function<Settings, Map<String, Runnable>> maker;
    private final Settings settings;
    private final Map<String, Runnable> checks;

    private Contract(Function<Settings, Map<String, Runnable>> maker) {
        this(Settings.defaults(), maker);
    }

    private Contract(Settings settings, Function<Settings, Map<String, Runnable>> maker) {
        this(maker, settings, maker.apply(settings));
    }

    private Contract(Function<Settings, Map<String, Runnable>> maker, Settings settings, Map<String, Runnable> checks) {
        this.maker = maker;
        this.settings = settings;
        this.checks = checks;
    }

    /** Returns the contract of a backend: its products and factorizations, and NIST's Longley regression. */
    public static Contract forBackend(Backend backend) {
        return new Contract(settings -> {
            if (!settings.ofComponents().isEmpty()) {
                throw new OptionException("A backend is checked as it is given, and takes no settings here.");
            }
            return BackendChecks.of(backend);
        });
    }

    /**
     * Returns the contract of a registered estimator, on a small simulated trial with all four strata. It shows that the
     * estimator is computed soundly on each registered backend, not that it estimates what it claims to. A further
     * column that it asks for is made up: numbers between 0 and 1, or three levels for a factor.
     *
     * @throws OptionException if no estimator has this id
     */
    public static Contract forEstimator(Cacekit cacekit, String id) {
        return new Contract(settings -> EstimatorChecks.of(new Bench(cacekit, settings), id));
    }

    /**
     * Returns the contract of a registered estimator on your own trial, analysed as a specification says, with its receipt
     * model and its variance. It lacks the checks that rewrite the kit's own columns.
     *
     * @throws OptionException if no estimator has this id
     */
    public static Contract forEstimator(Cacekit cacekit, String id, Table table, Specification specification) {
        return new Contract(
                specification.settings(),
                settings -> EstimatorChecks.on(new Bench(cacekit, settings), id, table, specification));
    }

    /**
     * Returns the contract of a registered receipt model: that of an estimator which rests on it in both arms, and what
     * its chances may and may not depend on.
     *
     * @throws OptionException if no receipt model has this id
     */
    public static Contract forReceiptModel(Cacekit cacekit, String id) {
        return new Contract(settings -> ReceiptChecks.of(new Bench(cacekit, settings), id));
    }

    /**
     * Returns the contract of a registered variance method, on a regular trial of 48 clusters. How often its intervals
     * cover is for a simulation to show.
     *
     * @throws OptionException if no variance method has this id
     */
    public static Contract forVariance(Cacekit cacekit, String id) {
        return new Contract(settings -> VarianceChecks.of(new Bench(cacekit, settings.withVariance(id))));
    }

    /**
     * Returns the contract of a registered solver: roots that have closed forms, and stacks that have none or many.
     *
     * @throws OptionException if no solver has this id
     */
    public static Contract forSolver(Cacekit cacekit, String id) {
        return new Contract(settings -> SolverChecks.of(new Bench(cacekit, settings.withSolver(id))));
    }

    /**
     * Returns the contract of a block and its dependencies, on data that determine all their parameters. The table and
     * cluster are as for {@link Cacekit#solve}.
     */
    public static Contract forBlock(Cacekit cacekit, Block block, Table table, @Nullable String cluster) {
        return new Contract(settings -> BlockChecks.of(new Bench(cacekit, settings), block, table, cluster));
    }

    /**
     * Returns this contract with a value for a component's own setting, as {@code --set key=value} gives it.
     *
     * @throws OptionException if no registered component has the setting, or the value is not of its type
     */
    public Contract set(String key, String value) {
        Settings changed = settings.set(key, value);
        Map<String, Runnable> remade = new LinkedHashMap<>(maker.apply(changed));
        remade.keySet().retainAll(checks.keySet());
        return new Contract(maker, changed, remade);
    }

    /** Returns the names of the checks, for a test framework to run one by one. */
    public List<String> checks() {
        return List.copyOf(checks.keySet());
    }

    /**
     * Returns this contract less a check that does not apply.
     *
     * @throws IllegalArgumentException if there is no such check
     */
    public Contract without(String check) {
        Map<String, Runnable> rest = new LinkedHashMap<>(checks);
        rest.remove(check, find(check));
        return new Contract(maker, settings, rest);
    }

    /**
     * Runs all checks.
     *
     * @throws AssertionError that lists every check that fails
     */
    public void verify() {
        List<AssertionError> failures = new ArrayList<>();
        for (String check : checks.keySet()) {
            try {
                verify(check);
            } catch (AssertionError failure) {
                failures.add(failure);
            }
        }
        if (!failures.isEmpty()) {
            AssertionError all = new AssertionError(failures.size() + " of " + checks.size() + " checks fail.\n\n"
                    + failures.stream().map(Throwable::getMessage).collect(Collectors.joining("\n\n")));
            failures.forEach(all::addSuppressed);
            throw all;
        }
    }

    /**
     * Runs one check.
     *
     * @throws AssertionError if it fails, with a message that starts with its name
     * @throws IllegalArgumentException if there is no such check
     */
    public void verify(String check) {
        Runnable body = find(check);
        try {
            body.run();
        } catch (CancellationException e) {
            throw e;
        } catch (AssertionError | RuntimeException e) {
            String reason = e instanceof AssertionError ? String.valueOf(e.getMessage()) : e.toString();
            throw new AssertionError(check + ": " + reason.strip(), e);
        }
    }

    private Runnable find(String check) {
        Runnable body = checks.get(check);
        if (body == null) {
            throw new IllegalArgumentException(
                    "There is no check " + Names.quote(check) + ". " + Names.suggest(check, checks.keySet()));
        }
        return body;
    }
}
