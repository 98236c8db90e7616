package org.cacekit.engine;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cacekit.api.Component;
import org.cacekit.api.OptionException;
import org.cacekit.api.Progress;
import org.cacekit.api.Setting;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.result.Provenance;
import org.cacekit.api.solver.Solver;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.api.trial.Check;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.OutcomeTransform;
import org.cacekit.api.trial.ReceiptMethod;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.common.Names;
import org.cacekit.common.Workers;
import org.cacekit.engine.internal.plugin.Faults;
import org.cacekit.engine.internal.plugin.PluginJars;
import org.cacekit.engine.internal.solve.LevenbergMarquardt;
import org.cacekit.engine.internal.solve.Newton;
import org.cacekit.engine.internal.stack.Tools;
import org.cacekit.engine.internal.variance.AdjustedJackknife;
import org.cacekit.engine.internal.variance.Auto;
import org.cacekit.engine.internal.variance.Bootstrap;
import org.cacekit.engine.internal.variance.DesignBased;
import org.cacekit.engine.internal.variance.Jackknife;
import org.cacekit.engine.internal.variance.Sandwich;
import org.cacekit.engine.model.ModelledTrial;
import org.cacekit.engine.model.Study;

/** The registered components, each kind in an order that does not depend on the order of Guice modules. */
public final class Engine {
    private static final String DEFAULT_BACKEND = "ejml";

    private final List<Estimator> estimators;
    private final List<VarianceMethod> variances;
    private final List<Solver> solvers;
    private final List<Backend> backends;
    private final List<ReceiptMethod> receiptMethods;
    private final List<Check> checks;
    private final List<OutcomeTransform> transforms;
    private final ModelledTrial.Maker trials;
    private final PluginJars plugins;

    /** Takes the components of each kind. It refuses an id that is malformed, or that two components of a kind share. */
    public Engine(Map<Class<? extends Component>, Collection<? extends Component>> parts, ModelledTrial.Maker trials) {
        estimators = sorted(parts, Estimator.class, "estimators").stream()
                .sorted(Comparator.comparingInt(Estimator::rank))
                .toList();
        variances = sorted(parts, VarianceMethod.class, "variance methods");
        solvers = sorted(parts, Solver.class, "solvers");
        backends = sorted(parts, Backend.class, "backends");
        receiptMethods = sorted(parts, ReceiptMethod.class, "receipt models");
        checks = sorted(parts, Check.class, "checks");
        transforms = sorted(parts, OutcomeTransform.class, "outcome transforms");
        this.trials = trials;
        plugins = new PluginJars(
                parts.values().stream().<Component>flatMap(Collection::stream).toList());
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

    /** Returns the estimators that a specification names or, if it names none, those that run by default under it. */
    public List<Estimator> estimators(Specification spec) {
        return spec.estimators().isEmpty()
                ? estimators.stream()
                        .filter(estimator -> answer(
                                estimator, "say whether it runs by default", () -> estimator.runsByDefault(spec)))
                        .toList()
                : estimators(spec.estimators());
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

    public List<Provenance.Plugin> plugins() {
        return plugins.get();
    }

    public List<Check> checks() {
        return checks;
    }

    public List<OutcomeTransform> transforms() {
        return transforms;
    }

    /** Returns what replaces the outcomes of a specification, if anything does. */
    Optional<OutcomeTransform> transform(Specification spec) {
        List<OutcomeTransform> applying =
                transforms.stream().filter(each -> each.appliesTo(spec)).toList();
        if (applying.size() > 1) {
            throw new OptionException("Only one part may replace the outcome, but "
                    + Names.list(applying.stream().map(Component::id).toList())
                    + " would. Leave out the option or the plug-in of all but one.");
        }
        return applying.stream().findFirst();
    }

    /** Returns a specification with the columns that its estimators ask for, after checking the ids and settings it names. */
    public Specification complete(Specification spec) {
        receiptMethod(spec);
        Settings settings = complete(spec.settings());
        List<Term> terms = Stream.concat(
                        spec.furtherTerms().stream(),
                        estimators(spec).stream().flatMap(estimator -> asked(() -> estimator.terms(settings))))
                .distinct()
                .toList();
        List<String> outcomes = Stream.concat(
                        spec.furtherOutcomes().stream(),
                        estimators(spec).stream()
                                .flatMap(estimator -> asked(() -> estimator.furtherOutcomes(settings))))
                .distinct()
                .toList();
        return spec.toBuilder()
                .furtherOutcomes(outcomes)
                .furtherTerms(terms)
                .settings(settings)
                .build();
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

    private ReceiptMethod receiptMethod(Specification spec) {
        return find(receiptMethods, spec.receiptModel(), "--receipt-model");
    }

    Function<Study, ModelledTrial> trials(Specification spec) {
        return study -> trials.of(study, receiptMethod(spec));
    }

    /** An estimator that fails here is asked again when it is defined, and is then unavailable with the reason. */
    private static <T> Stream<T> asked(Supplier<List<T>> request) {
        try {
            return request.get().stream();
        } catch (RuntimeException | Error failure) {
            Faults.reason(failure, "");
            return Stream.empty();
        }
    }

    /** Asks what must be known before any work, so that there is no estimate yet to call unavailable. */
    private static <T> T answer(Component component, String request, Supplier<T> question) {
        try {
            return question.get();
        } catch (RuntimeException | Error failure) {
            throw new OptionException("The plug-in " + Names.quote(component.id()) + " could not " + request + ": "
                    + Faults.reason(failure, "it", component) + ". Fix it, or leave out its module.");
        }
    }

    /** Checks the components' own settings, and writes out their defaults for the provenance. */
    private Settings complete(Settings given) {
        Settings all = given;
        Set<String> known = new TreeSet<>();
        for (Component component : Stream.of(
                        estimators, variances, solvers, backends, receiptMethods, checks, transforms)
                .<Component>flatMap(List::stream)
                .toList()) {
            for (Setting<?> setting : answer(component, "list its settings", component::settings)) {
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

    private static <C extends Component> List<C> sorted(
            Map<Class<? extends Component>, Collection<? extends Component>> parts, Class<C> type, String kind) {
        Map<String, C> byId = new TreeMap<>();
        for (Component component : parts.getOrDefault(type, List.of())) {
            String id = component.id();
            if (id.isEmpty()
                    || !id.chars().allMatch(c -> c == '-' || (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9'))) {
                throw new OptionException(component.getClass().getName() + " has the id " + Names.quote(id)
                        + ". Use only lower-case letters, digits and hyphens.");
            }
            C earlier = byId.put(id, type.cast(component));
            if (earlier != null) {
                throw new OptionException("Two " + kind + " have the id " + Names.quote(id) + ": "
                        + earlier.getClass().getName() + " and "
                        + component.getClass().getName() + ". Rename one, or leave out its module.");
            }
        }
        return List.copyOf(byId.values());
    }
}
