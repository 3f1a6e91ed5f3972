package dev.thalweg.api;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The best value known for a problem, and how near a run must come to count as a success. Immutable. */
public final class KnownOptimum {
    private final double value;
    private final double tolerance;
    private final double @Nullable [] point;

    private KnownOptimum(double value, double tolerance, double @Nullable [] point) {
        this.value = value;
        this.tolerance = tolerance;
        this.point = point;
    }

    /** Makes one with the usual tolerance, 1e-6·max(1, |value|). */
    public static KnownOptimum of(double value) {
        return new KnownOptimum(value, 1e-6 * Math.max(1, Math.abs(value)), null);
    }

    /** Sets the absolute tolerance. */
    public KnownOptimum within(double absolute) {
        return new KnownOptimum(value, absolute, point);
    }

    /** Adds a copy of a point that has the value. Comparisons need it to shift the box. */
    public KnownOptimum at(double... x) {
        return new KnownOptimum(value, tolerance, x.clone());
    }

    /** Returns the value. */
    public double value() {
        return value;
    }

    /** Returns how much worse than the value a success may be. */
    public double tolerance() {
        return tolerance;
    }

    /** Returns a copy of a point that has the value, if one is known. */
    public Optional<double[]> point() {
        return Optional.ofNullable(point).map(double[]::clone);
    }
}
