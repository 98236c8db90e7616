package org.cacekit.api;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * An option that a {@link Component} declares for itself. Users give it as {@code --set id.name=value}, and {@code
 * cacekit list} shows it.
 *
 * <pre>{@code
 * static final Setting<Double> CAP = Setting.number("cap", 0.9, "the largest weight");
 * }</pre>
 *
 * @param <T> the type of its value
 */
public final class Setting<T> {
    private final String name;
    private final String type;
    private final T defaultValue;
    private final String description;
    private final Function<String, Optional<T>> parser;

    private Setting(
            String name, String type, T defaultValue, String description, Function<String, Optional<T>> parser) {
        this.name = name;
        this.type = type;
        this.defaultValue = defaultValue;
        this.description = description;
        this.parser = parser;
    }

    /** Returns a setting that takes a finite number. */
    public static Setting<Double> number(String name, double defaultValue, String description) {
        return new Setting<>(
                name,
                "number",
                defaultValue,
                description,
                text -> decimal(text).map(BigDecimal::doubleValue).filter(Double::isFinite));
    }

    /** Returns a setting that takes a whole number. */
    public static Setting<Integer> integer(String name, int defaultValue, String description) {
        return new Setting<>(
                name,
                "whole number",
                defaultValue,
                description,
                text -> decimal(text)
                        .map(BigDecimal::doubleValue)
                        .filter(x -> x == x.intValue())
                        .map(Double::intValue));
    }

    /** Returns a setting that takes {@code true} or {@code false}. */
    public static Setting<Boolean> flag(String name, boolean defaultValue, String description) {
        return new Setting<>(
                name,
                "true|false",
                defaultValue,
                description,
                text -> Optional.of(text)
                        .filter(List.of("true", "false")::contains)
                        .map(Boolean::valueOf));
    }

    /** Returns a setting that takes one of some words, of which the first is the default. */
    public static Setting<String> choice(String name, List<String> words, String description) {
        return new Setting<>(
                name,
                String.join("|", words),
                words.get(0),
                description,
                text -> Optional.of(text).filter(List.copyOf(words)::contains));
    }

    /** Returns a setting that takes any text, such as a column's name. */
    public static Setting<String> text(String name, String defaultValue, String description) {
        return new Setting<>(name, "text", defaultValue, description, Optional::of);
    }

    /** Returns the name that follows the component's id. */
    public String name() {
        return name;
    }

    /** Says what it takes: {@code number}, for instance, or its choices between bars. */
    public String type() {
        return type;
    }

    /** Returns its value unless it is set. */
    public T defaultValue() {
        return defaultValue;
    }

    /** Returns a few words on what it does. */
    public String description() {
        return description;
    }

    /** Returns the value that some text stands for, if it is of this type. */
    public Optional<T> parse(String text) {
        return parser.apply(text);
    }

    private static Optional<BigDecimal> decimal(String text) {
        try {
            return Optional.of(new BigDecimal(text.strip()));
        } catch (NumberFormatException word) {
            return Optional.empty();
        }
    }
}
