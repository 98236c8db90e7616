package org.cacekit.api.spec;

import java.io.Serializable;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.cacekit.api.Component;
import org.cacekit.api.OptionException;
import org.cacekit.api.Setting;
import org.cacekit.common.Names;
import org.jspecify.annotations.Nullable;

/** How to compute, whatever the model: the variance, the interval's level, the backend and the solver. Immutable. */
public final class Settings implements Serializable {
    private static final long serialVersionUID = 1L;

    // Set only on a fresh copy, before it is returned.
    private String variance = "auto";
    private double level = 0.95;
    private long seed = 1;
    private int replications = 999;
    private @Nullable String backend;
    private String solver = "newton";
    private int maxIterations = 100;
    private int threads = Runtime.getRuntime().availableProcessors();

    private boolean shortcuts = true;
    private Map<String, String> ofComponents = Map.of();

    private Settings() {}

    /** Returns the automatic variance, 95% intervals, Newton's method, and one thread per core. */
    public static Settings defaults() {
        return new Settings();
    }

    /** Returns the id of the variance method. */
    public String variance() {
        return variance;
    }

    /** Returns the confidence level of intervals. */
    public double level() {
        return level;
    }

    /** Returns the seed of everything random. */
    public long seed() {
        return seed;
    }

    /** Returns the number of bootstrap samples. */
    public int replications() {
        return replications;
    }

    /** Returns the id of the backend. Without one, {@code ejml} is used, or else the only backend registered. */
    public Optional<String> backend() {
        return Optional.ofNullable(backend);
    }

    /** Returns the id of the solver. */
    public String solver() {
        return solver;
    }

    /** Returns the number of steps after which a solver gives up. */
    public int maxIterations() {
        return maxIterations;
    }

    /** Returns the number of threads, which never changes a result. */
    public int threads() {
        return threads;
    }

    /** Tells whether caches, shared products and shortcuts may be used. Without them, all is computed the plain way. */
    public boolean shortcuts() {
        return shortcuts;
    }

    /** Returns the components' own settings as they were given, by {@code id.name}. */
    public Map<String, String> ofComponents() {
        return Collections.unmodifiableMap(new TreeMap<>(ofComponents));
    }

    /**
     * Returns the value of a component's own setting.
     *
     * @throws OptionException if it was given a value of another type
     */
    public <T> T get(Component owner, Setting<T> setting) {
        String key = owner.id() + "." + setting.name();
        String text = ofComponents.get(key);
        return text == null
                ? setting.defaultValue()
                : setting.parse(text)
                        .orElseThrow(() -> new OptionException("--set " + key + " is " + Names.quote(text)
                                + ". Give a value of the form <" + setting.type() + ">."));
    }

    /** Returns these settings with a value for a component's own setting, whose key is {@code id.name}. */
    public Settings set(String key, String value) {
        Map<String, String> changed = new TreeMap<>(ofComponents);
        changed.put(key, value);
        return with(copy -> copy.ofComponents = changed);
    }

    /** Returns these settings with another variance method. */
    public Settings withVariance(String id) {
        return with(copy -> copy.variance = id);
    }

    /** Returns these settings with another confidence level, strictly between 0 and 1. */
    public Settings withLevel(double confidence) {
        if (!(confidence > 0 && confidence < 1)) {
            throw new OptionException(
                    "--level is " + Names.number(confidence) + ". Give a share between 0 and 1, such as 0.95.");
        }
        return with(copy -> copy.level = confidence);
    }

    /** Returns these settings with another seed. */
    public Settings withSeed(long value) {
        return with(copy -> copy.seed = value);
    }

    /** Returns these settings with another number of bootstrap samples, from 20 to 1,000,000. */
    public Settings withReplications(int count) {
        return with(copy -> copy.replications = within("--replications", count, 20, 1_000_000));
    }

    /** Returns these settings with another backend. */
    public Settings withBackend(String id) {
        return with(copy -> copy.backend = id);
    }

    /** Returns these settings with another solver. */
    public Settings withSolver(String id) {
        return with(copy -> copy.solver = id);
    }

    /** Returns these settings with another limit on a solver's steps, from 1 to 100,000. */
    public Settings withMaxIterations(int count) {
        return with(copy -> copy.maxIterations = within("--max-iterations", count, 1, 100_000));
    }

    /** Returns these settings with another number of threads, from 1 to 1,024. */
    public Settings withThreads(int count) {
        return with(copy -> copy.threads = within("--threads", count, 1, 1024));
    }

    /** Returns these settings with every cache, shared product and shortcut allowed, or with none. */
    public Settings withShortcuts(boolean allowed) {
        return with(copy -> copy.shortcuts = allowed);
    }

    private static int within(String option, int value, int least, int most) {
        if (value < least || value > most) {
            throw new OptionException(option + " is " + value + ". Give a number from " + least + " to " + most + ".");
        }
        return value;
    }

    private Settings with(Consumer<Settings> change) {
        Settings copy = new Settings();
        copy.variance = variance;
        copy.level = level;
        copy.seed = seed;
        copy.replications = replications;
        copy.backend = backend;
        copy.solver = solver;
        copy.maxIterations = maxIterations;
        copy.threads = threads;
        copy.shortcuts = shortcuts;
        copy.ofComponents = ofComponents;
        change.accept(copy);
        return copy;
    }
}
