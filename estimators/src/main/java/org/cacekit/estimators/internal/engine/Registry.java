package org.cacekit.estimators.internal.engine;

import jakarta.inject.Inject;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.cacekit.api.Component;
import org.cacekit.api.OptionException;
import org.cacekit.api.Progress;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.solver.Solver;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.support.Names;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.estimators.internal.fold.Workers;

/** The registered components, each kind in an order that does not depend on the order of Guice modules. */
public final class Registry {
    private static final String DEFAULT_BACKEND = "ejml";

    private final List<Estimator> estimators;
    private final List<VarianceMethod> variances;
    private final List<Solver> solvers;
    private final List<Backend> backends;

    /** Refuses an id that is malformed, or that two components of a kind share. */
    @Inject
    public Registry(
            Set<Estimator> estimators, Set<VarianceMethod> variances, Set<Solver> solvers, Set<Backend> backends) {
        this.estimators = sorted(estimators, "estimators").stream()
                .sorted(Comparator.comparingInt(Estimator::rank))
                .toList();
        this.variances = sorted(variances, "variance methods");
        this.solvers = sorted(solvers, "solvers");
        this.backends = sorted(backends, "backends");
    }

    public List<Estimator> estimators() {
        return estimators;
    }

    /** Returns the estimators with these ids in the registry's order, or all of them for no ids. */
    public List<Estimator> estimators(List<String> ids) {
        ids.forEach(id -> find(estimators, id, "--estimators"));
        return estimators.stream()
                .filter(estimator -> ids.isEmpty() || ids.contains(estimator.id()))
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

    /** Looks up what the settings name, and starts threads that the caller must close. */
    public Tools tools(Settings settings, Progress progress) {
        if (backends.isEmpty()) {
            throw new OptionException(
                    "No backend is registered. Install EjmlModule or Nd4jModule beside CacekitModule.");
        }
        String backend =
                settings.backend().orElse(backends.size() == 1 ? backends.get(0).id() : DEFAULT_BACKEND);
        return new Tools(
                find(backends, backend, "--backend"),
                find(solvers, settings.solver(), "--solver"),
                find(variances, settings.variance(), "--variance"),
                settings.withBackend(backend),
                new Workers(settings.threads()),
                progress);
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
