package dev.thalweg.api;

import java.util.List;

/**
 * Something that {@link java.util.ServiceLoader} finds: a method, a local minimizer, a problem set or a runner.
 *
 * <p>A provider has a public constructor with no arguments, keeps no changing state, since threads and runs share one
 * instance, and never prints. Declare it both in {@code module-info.java} and in {@code META-INF/services}.
 */
public interface Provider {
    /** Returns the name that users type: lower-case letters, digits and hyphens, unique among its kind. */
    String id();

    /** Returns one line that says what it does. */
    String description();

    /** Returns the options that it reads from its {@link Settings}. Any other is refused before the run. */
    default List<Option<?>> options() {
        return List.of();
    }

    /** Returns where it is published, or an empty text. */
    default String reference() {
        return "";
    }
}
