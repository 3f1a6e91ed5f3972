package dev.thalweg.api;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A named setting of a provider, with its type, default and allowed values. Immutable: keep it in a constant, list it
 * in {@link Provider#options} and read it with {@link Settings#get}.
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
    private final String name;
    private final String description;
    private final String allowed;
    private final Function<String, Optional<T>> parser;
    private final @Nullable T defaultValue;

    private Option(
            String name, String description, String allowed, Function<String, Optional<T>> parser, @Nullable T value) {
        this.name = name;
        this.description = description;
        this.allowed = allowed;
        this.parser = parser;
        this.defaultValue = value;
    }

    /** Declares a finite real number from {@code least} to {@code most}, either of which may be infinite. */
    public static Option<Double> real(String name, double least, double most, String description) {
        String allowed = "a number" + range(least, most, Double.isFinite(least), Double.isFinite(most));
        return new Option<>(
                name, description, allowed, text -> number(text).filter(v -> v >= least && v <= most), null);
    }

    /** Declares a finite real number above 0. */
    public static Option<Double> positive(String name, String description) {
        return new Option<>(
                name, description, "a number above 0", text -> number(text).filter(v -> v > 0), null);
    }

    /** Declares a whole number from {@code least} to {@code most}. */
    public static Option<Integer> integer(String name, int least, int most, String description) {
        Function<String, Optional<Integer>> parser = text -> number(text)
                .filter(v -> v == Math.rint(v) && v >= least && v <= most)
                .map(Double::intValue);
        String allowed = "a whole number" + range(least, most, least > Integer.MIN_VALUE, most < Integer.MAX_VALUE);
        return new Option<>(name, description, allowed, parser, null);
    }

    /** Declares one of a list of words. */
    public static Option<String> choice(String name, List<String> words, String description) {
        List<String> known = List.copyOf(words);
        String allowed = "one of " + String.join(", ", known);
        return new Option<>(
                name, description, allowed, text -> Optional.of(text).filter(known::contains), null);
    }

    /** Declares {@code true} or {@code false}. */
    public static Option<Boolean> flag(String name, String description) {
        Function<String, Optional<Boolean>> parser = text ->
                Optional.of(text).filter(List.of("true", "false")::contains).map(Boolean::valueOf);
        return new Option<>(name, description, "true or false", parser, null);
    }

    /** Declares any text. */
    public static Option<String> text(String name, String description) {
        return new Option<>(name, description, "any text", Optional::of, null);
    }

    /** Gives it a default. Without one, read it with {@link Settings#find} and say in the description what happens. */
    public Option<T> byDefault(T value) {
        return new Option<>(name, description, allowed, parser, parse(value.toString()));
    }

    /** Returns the name that users type. */
    public String name() {
        return name;
    }

    /** Returns what it controls. */
    public String description() {
        return description;
    }

    /** Returns the allowed values, in words. */
    public String allowed() {
        return allowed;
    }

    /** Returns the default, unless the provider works one out from the problem. */
    public Optional<T> defaultValue() {
        return Optional.ofNullable(defaultValue);
    }

    T parse(String text) {
        return parser.apply(text.strip())
                .orElseThrow(() ->
                        new InvalidInputException("Option " + name + " must be " + allowed + ", not '" + text + "'"));
    }

    private static Optional<Double> number(String text) {
        try {
            return Optional.of(new BigDecimal(text).doubleValue()).filter(Double::isFinite);
        } catch (NumberFormatException e) {
            return Optional.empty();
        }
    }

    private static String range(Number least, Number most, boolean hasLeast, boolean hasMost) {
        if (hasLeast && hasMost) {
            return " from " + least + " to " + most;
        }
        return hasLeast ? " of at least " + least : hasMost ? " of at most " + most : "";
    }
}
