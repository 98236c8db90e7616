package org.cacekit.engine;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.cacekit.api.Component;
import org.cacekit.api.OptionException;
import org.cacekit.api.Progress;
import org.cacekit.api.Setting;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.solver.Solver;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.ReceiptMethod;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.common.Names;
import org.cacekit.engine.internal.fold.Workers;
import org.cacekit.engine.internal.solve.LevenbergMarquardt;
import org.cacekit.engine.internal.solve.Newton;
import org.cacekit.engine.internal.stack.Tools;
import org.cacekit.engine.internal.variance.AdjustedJackknife;
import org.cacekit.engine.internal.variance.Auto;
import org.cacekit.engine.internal.variance.Bootstrap;
import org.cacekit.engine.internal.variance.DesignBased;
import org.cacekit.engine.internal.variance.Jackknife;
import org.cacekit.engine.internal.variance.Sandwich;

/** The registered components, each kind in an order that does not depend on the order of Guice modules. */
public final class Engine {
    private static final String DEFAULT_BACKEND = "ejml";

    private final List<Estimator> estimators;
    private final List<VarianceMethod> variances;
    private final List<Solver> solvers;
    private final List<Backend> backends;
    private final List<ReceiptMethod> receiptMethods;
    private final Vocabulary.Maker vocabulary;

    /** Refuses an id that is malformed, or that two components of a kind share. */
    public Engine(
            Set<Estimator> estimators,
            Set<VarianceMethod> variances,
            Set<Solver> solvers,
            Set<Backend> backends,
            Set<ReceiptMethod> receiptMethods,
            Vocabulary.Maker vocabulary) {
        this.estimators = sorted(estimators, "estimators").stream()
                .sorted(Comparator.comparingInt(Estimator::rank))
                .toList();
        this.variances = sorted(variances, "variance methods");
        this.solvers = sorted(solvers, "solvers");
        this.backends = sorted(backends, "backends");
        this.receiptMethods = sorted(receiptMethods, "receipt models");
        this.vocabulary = vocabulary;
    }

    /** Returns the variance methods that the engine brings. */
    public static List<VarianceMethod> standardVariances() {
        return List.of(
                new Auto(),
                AdjustedJackknife.EXACT,
                new Jackknife(),
                Sandwich.ESTIMATED_WEIGHTS,
                Sandwich.KNOWN_WEIGHTS,
                new DesignBased(),
                new Bootstrap());
    }

    /** Returns the solvers that the engine brings. */
    public static List<Solver> standardSolvers() {
        return List.of(new Newton(), new LevenbergMarquardt());
    }

    public List<Estimator> estimators() {
        return estimators;
    }

    /** Returns the estimators with these ids in the registry's order, or for no ids all but those on request. */
    public List<Estimator> estimators(List<String> ids) {
        ids.forEach(id -> find(estimators, id, "--estimators"));
        return estimators.stream()
                .filter(estimator -> ids.isEmpty() ? !estimator.isOnRequest() : ids.contains(estimator.id()))
                .toList();
    }

    public List<VarianceMethod> variances() {
        return variances;
    }

    public List<Solver> solvers() {
        return solvers;
    }

    public List<Backend> backends() {
        return backends;
    }

    public List<ReceiptMethod> receiptMethods() {
        return receiptMethods;
    }

    /** Returns a specification with the terms that its estimators ask for, after checking the ids and settings it names. */
    public Specification complete(Specification spec) {
        receiptMethod(spec);
        Settings settings = complete(spec.settings());
        List<Term> terms = Stream.concat(
                        spec.furtherTerms().stream(),
                        estimators(spec.estimators()).stream().flatMap(estimator -> estimator.terms(settings).stream()))
                .distinct()
                .toList();
        return spec.toBuilder().furtherTerms(terms).settings(settings).build();
    }

    /** Looks up what the settings name, and starts threads that the caller must close. */
    public Run start(Settings settings, Progress progress) {
        if (backends.isEmpty()) {
            throw new OptionException(
                    "No backend is registered. Install EjmlModule or Nd4jModule beside CacekitModule.");
        }
        String backend =
                settings.backend().orElse(backends.size() == 1 ? backends.get(0).id() : DEFAULT_BACKEND);
        Backend chosen = find(backends, backend, "--backend");
        Solver solver = find(solvers, settings.solver(), "--solver");
        VarianceMethod variance = find(variances, settings.variance(), "--variance");
        Settings whole = complete(settings).withBackend(backend);
        return new Run(this, variance, new Tools(chosen, solver, whole, new Workers(settings.threads()), progress));
    }

    ReceiptMethod receiptMethod(Specification spec) {
        return find(receiptMethods, spec.receiptModel(), "--receipt-model");
    }

    Vocabulary.Maker vocabulary() {
        return vocabulary;
    }

    /** Checks the components' own settings, and writes out their defaults for the provenance. */
    private Settings complete(Settings given) {
        Settings all = given;
        Set<String> known = new TreeSet<>();
        for (Component component : Stream.of(estimators, variances, solvers, backends, receiptMethods)
                .<Component>flatMap(List::stream)
                .toList()) {
            for (Setting<?> setting : component.settings()) {
                String key = component.id() + "." + setting.name();
                String value = String.valueOf(given.get(component, setting));
                known.add(key);
                all = given.ofComponents().containsKey(key) ? all : all.set(key, value);
            }
        }
        for (String key : given.ofComponents().keySet()) {
            if (!known.contains(key)) {
                throw new OptionException("--set has no " + Names.quote(key) + ". "
                        + (known.isEmpty()
                                ? "It is for the options of plug-ins; load one with --plugin."
                                : Names.suggest(key, known)));
            }
        }
        return all;
    }

    private static <C extends Component> C find(List<C> components, String id, String option) {
        return components.stream()
                .filter(component -> component.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new OptionException(option + " has no " + Names.quote(id) + ". "
                        + Names.suggest(
                                id, components.stream().map(Component::id).toList())));
    }

    private static <C extends Component> List<C> sorted(Set<C> components, String kind) {
        Map<String, C> byId = new TreeMap<>();
        for (C component : components) {
            String id = component.id();
            if (id.isEmpty()
                    || !id.chars().allMatch(c -> c == '-' || (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9'))) {
                throw new OptionException(component.getClass().getName() + " has the id " + Names.quote(id)
                        + ". Use only lower-case letters, digits and hyphens.");
            }
            C earlier = byId.put(id, component);
            if (earlier != null) {
                throw new OptionException("Two " + kind + " have the id " + Names.quote(id) + ": "
                        + earlier.getClass().getName() + " and "
                        + component.getClass().getName() + ". Rename one, or leave out its module.");
            }
        }
        return List.copyOf(byId.values());
    }
}
