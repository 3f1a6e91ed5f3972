package dev.thalweg.api;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A point and the objective's value there. Immutable. */
public final class Point {
    private final double[] x;
    private final double f;

    private Point(double[] x, double f) {
        this.x = x;
        this.f = f;
    }

    /** Pairs a copy of {@code x} with its value. */
    public static Point of(double[] x, double f) {
        return new Point(x.clone(), f);
    }

    /** Returns a copy of the coordinates. */
    public double[] x() {
        return x.clone();
    }

    /** Returns coordinate {@code i}, counting from 0. */
    public double x(int i) {
        return x[i];
    }

    /** Returns the value. */
    public double f() {
        return f;
    }

    @Override
    @SuppressWarnings("exports") // Plugins need no JSpecify jar to compile.
    public boolean equals(@Nullable Object other) {
        return other instanceof Point point && Double.compare(f, point.f) == 0 && Arrays.equals(x, point.x);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(x) + Double.hashCode(f);
    }

    @Override
    public String toString() {
        return f + " at " + Arrays.toString(x);
    }
}
