package dev.thalweg.api;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Named values of a closed set of types: the only thing that passes between a search and its trials, and what a problem
 * is rebuilt from. That is what lets any plugin's work be saved, resumed and sent to a cluster. Immutable; meant for a
 * handful of entries.
 */
public final class Data {
    /** Holds nothing. Add to it with the {@code with} methods, each of which replaces any entry of the same name. */
    public static final Data EMPTY = new Data(new String[0], new Object[0]);

    private final String[] names;
    private final Object[] values;

    private Data(String[] names, Object[] values) {
        this.names = names;
        this.values = values;
    }

    /** Adds a whole number. */
    public Data with(String name, long value) {
        return put(name, value);
    }

    /** Adds a real number. */
    public Data with(String name, double value) {
        return put(name, value);
    }

    /** Adds a flag. */
    public Data with(String name, boolean value) {
        return put(name, value);
    }

    /** Adds a text. */
    public Data with(String name, String value) {
        return put(name, value);
    }

    /** Adds a copy of a vector. */
    public Data with(String name, double[] value) {
        return put(name, value.clone());
    }

    /** Adds a copy of some bytes. */
    public Data with(String name, byte[] value) {
        return put(name, value.clone());
    }

    /** Adds nested data. */
    public Data with(String name, Data value) {
        return put(name, value);
    }

    /** Tells whether there is an entry of this name. */
    public boolean has(String name) {
        return indexOf(name) >= 0;
    }

    /** Returns the names, in the order in which they were added. */
    public List<String> names() {
        return List.of(names);
    }

    /** Returns a whole number. Like every getter, it throws if the entry is missing or of another type. */
    public long integer(String name) {
        return get(name, Long.class);
    }

    /** Returns a real number, or a whole one as a real. */
    public double real(String name) {
        return get(name, Number.class).doubleValue();
    }

    /** Returns a flag. */
    public boolean flag(String name) {
        return get(name, Boolean.class);
    }

    /** Returns a text. */
    public String text(String name) {
        return get(name, String.class);
    }

    /** Returns a copy of a vector. */
    public double[] vector(String name) {
        return get(name, double[].class).clone();
    }

    /** Returns a copy of some bytes. */
    public byte[] bytes(String name) {
        return get(name, byte[].class).clone();
    }

    /** Returns nested data. */
    public Data data(String name) {
        return get(name, Data.class);
    }

    /** Returns an entry of any type: a Long, Double, Boolean, String, Data, or a copy of a double[] or byte[]. */
    public Object value(String name) {
        Object value = get(name, Object.class);
        return value instanceof double[] vector
                ? vector.clone()
                : value instanceof byte[] bytes ? bytes.clone() : value;
    }

    private <T> T get(String name, Class<T> type) {
        int at = indexOf(name);
        if (at < 0 || !type.isInstance(values[at])) {
            throw new IllegalArgumentException("No " + type.getSimpleName() + " named '" + name + "' among " + names());
        }
        return type.cast(values[at]);
    }

    private int indexOf(String name) {
        for (int i = 0; i < names.length; i++) {
            if (names[i].equals(name)) {
                return i;
            }
        }
        return -1;
    }

    private Data put(String name, Object value) {
        int found = indexOf(name);
        int at = found < 0 ? names.length : found;
        int size = Math.max(names.length, at + 1);
        Data result = new Data(Arrays.copyOf(names, size), Arrays.copyOf(values, size));
        result.names[at] = Objects.requireNonNull(name);
        result.values[at] = Objects.requireNonNull(value);
        return result;
    }

    @Override
    @SuppressWarnings("exports") // Plugins need no JSpecify jar to compile.
    public boolean equals(@Nullable Object other) {
        return other instanceof Data data && Arrays.equals(names, data.names) && Arrays.deepEquals(values, data.values);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(names) + Arrays.deepHashCode(values);
    }

    @Override
    public String toString() {
        return Arrays.toString(names) + "=" + Arrays.deepToString(values);
    }
}
