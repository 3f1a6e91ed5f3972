package dev.thalweg.api;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The checked values of one provider's options. Immutable. */
public final class Settings {
    /** Leaves every option at its default. */
    public static final Settings DEFAULTS = new Settings(Map.of());

    private final Map<String, Object> values;

    private Settings(Map<String, Object> values) {
        this.values = values;
    }

    /**
     * Checks values, given as users would type them or as numbers and booleans, against a provider's options.
     *
     * @throws InvalidInputException if an option does not exist or its value is not allowed
     */
    public static Settings of(Provider provider, Map<String, ?> given) {
        Map<String, Option<?>> options = new LinkedHashMap<>();
        provider.options().forEach(option -> options.put(option.name(), option));
        Map<String, Object> values = new HashMap<>();
        given.forEach((name, value) -> {
            Option<?> option = options.get(name);
            if (option == null) {
                throw InvalidInputException.unknown(provider.id() + " option", name, options.keySet());
            }
            values.put(name, option.parse(value.toString()));
        });
        return new Settings(values);
    }

    /** Returns the value of an option that has a default. */
    public <T> T get(Option<T> option) {
        return find(option).orElseThrow(() -> new InvalidInputException("Option " + option.name() + " must be set"));
    }

    /** Returns the value that was given, or else the default, if there is one. */
    @SuppressWarnings("unchecked") // The value was parsed by the provider's option of this name.
    public <T> Optional<T> find(Option<T> option) {
        T value = (T) values.get(option.name());
        return value == null ? option.defaultValue() : Optional.of(value);
    }
}
