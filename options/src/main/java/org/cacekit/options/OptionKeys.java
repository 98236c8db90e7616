package org.cacekit.options;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.cacekit.api.CacekitException;
import org.cacekit.api.OptionException;
import org.cacekit.common.Names;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/**
 * Sets a command's options from keys and values, as a plan or another program gives them. A key is an option's long
 * name without its dashes, and its value goes through that option's own definition.
 */
public final class OptionKeys {
    private static final Pattern FLAG = Pattern.compile("(?<![\\w-])--([a-z][a-z0-9]*(?:-[a-z0-9]+)*)");

    private final CommandLine command;

    /** Takes an object whose fields and mixins define options. */
    public OptionKeys(Object options) {
        command = new CommandLine(options)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setAllowOptionsAsOptionParameters(true);
    }

    /** Lets relative paths start at a folder. */
    public OptionKeys withPathsFrom(Path folder) {
        command.registerConverter(Path.class, folder::resolve);
        return this;
    }

    public static String key(OptionSpec option) {
        return option.longestName().substring(2);
    }

    /** Tells whether an option's value is the path of a file, or ends in one, as in KEY=FILE. */
    public static boolean isPath(OptionSpec option) {
        return option.paramLabel().endsWith("FILE") || option.paramLabel().equals("JAR");
    }

    /** Returns the options, in the order of the command's help. */
    public List<OptionSpec> options() {
        return command.getCommandSpec().options().stream()
                .filter(option -> !option.usageHelp())
                .toList();
    }

    public List<String> keys() {
        return options().stream().map(OptionKeys::key).toList();
    }

    /** Returns a key's option, or refuses the key and names the nearest. */
    public OptionSpec option(String key) {
        int at = keys().indexOf(key);
        if (at < 0) {
            throw new OptionException("There is no option " + Names.quote(key) + ". "
                    + Names.suggest(
                            "--" + key,
                            options().stream().map(OptionSpec::longestName).toList()));
        }
        return options().get(at);
    }

    /** Returns the keys of the options that a message names, in its order. */
    public static List<String> namedIn(String message) {
        return FLAG.matcher(message)
                .results()
                .map(flag -> flag.group(1))
                .distinct()
                .toList();
    }

    /**
     * Sets the options, once.
     *
     * @param values for each key a text, a number, a truth value, or a list of those
     * @param parameters what the command takes besides options, such as its data file
     */
    public void set(Map<String, ?> values, String... parameters) {
        List<String> arguments = new ArrayList<>();
        values.forEach((key, value) -> arguments.addAll(arguments(option(key), value)));
        for (OptionSpec option : options()) {
            if (option.required()
                    && arguments.stream().noneMatch(given -> given.startsWith(option.longestName() + "="))) {
                throw new OptionException(option.longestName() + " is required.");
            }
        }
        arguments.add("--");
        arguments.addAll(List.of(parameters));
        try {
            command.parseArgs(arguments.toArray(String[]::new));
        } catch (ParameterException wrong) {
            throw Failures.cause(wrong) instanceof CacekitException refusal
                    ? refusal
                    : new OptionException(wrong.getMessage() + ".", wrong);
        }
    }

    private static List<String> arguments(OptionSpec option, Object value) {
        List<?> items = value instanceof List<?> list ? list : List.of(value);
        if (items.size() > 1 && !option.isMultiValue()) {
            throw new OptionException(option.longestName() + " takes one value, not " + items.size() + ".");
        }
        if (option.arity().max() == 0 && !items.isEmpty()) {
            if (!(items.get(0) instanceof Boolean on)) {
                throw new OptionException(option.longestName() + " is true or false, without quotes.");
            }
            return on ? List.of(option.longestName()) : List.of();
        }
        // An empty list leaves an option out, but a model's terms would then be those of another model.
        if (items.isEmpty() && option.paramLabel().equals("TERMS")) {
            items = List.of("none");
        }
        return items.stream()
                .map(item -> option.longestName() + "=" + text(option, item))
                .toList();
    }

    private static String text(OptionSpec option, Object value) {
        if (value instanceof Boolean on && Set.of("on|off", "auto|off").contains(option.paramLabel())) {
            return on ? option.paramLabel().replace("|off", "") : "off";
        }
        if (value instanceof Double number) {
            return Double.isFinite(number)
                    ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                    : number.toString().replace("Infinity", "inf");
        }
        if (value instanceof String || value instanceof Number || value instanceof Boolean) {
            return value.toString();
        }
        throw new OptionException(option.longestName() + " takes text, a number, true or false"
                + (option.isMultiValue() ? ", or a list of those." : "."));
    }
}
