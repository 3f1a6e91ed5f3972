package dev.thalweg.engine;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The work that a run has done. Immutable. */
public final class Counts {
    static final Counts ZERO = new Counts(0, 0, 0, 0, 0, 0);

    private final long values;
    private final long gradients;
    private final long hessianGradients;
    private final long undefined;
    private final long localSearches;
    private final long starts;

    Counts(long values, long gradients, long hessianGradients, long undefined, long localSearches, long starts) {
        this.values = values;
        this.gradients = gradients;
        this.hessianGradients = hessianGradients;
        this.undefined = undefined;
        this.localSearches = localSearches;
        this.starts = starts;
    }

    /** Returns values plus gradients, which is what {@link Run#maxEvaluations} limits. */
    public long evaluations() {
        return values + gradients;
    }

    /** Returns the values computed, those for finite differences included. */
    public long values() {
        return values;
    }

    /** Returns all the gradients computed, Jacobians and exact Hessian products included. */
    public long gradients() {
        return gradients;
    }

    /** Returns how many of the gradients were spent on Hessian products. */
    public long hessianGradients() {
        return hessianGradients;
    }

    /** Returns how many of the values were undefined. */
    public long undefined() {
        return undefined;
    }

    /** Returns the local searches begun. */
    public long localSearches() {
        return localSearches;
    }

    /** Returns the fresh starts drawn. */
    public long starts() {
        return starts;
    }

    Counts plus(Counts other) {
        return new Counts(
                values + other.values,
                gradients + other.gradients,
                hessianGradients + other.hessianGradients,
                undefined + other.undefined,
                localSearches + other.localSearches,
                starts + other.starts);
    }

    double[] toVector() {
        return LongStream.of(values, gradients, hessianGradients, undefined, localSearches, starts)
                .asDoubleStream()
                .toArray();
    }

    static Counts of(double[] v) {
        return new Counts((long) v[0], (long) v[1], (long) v[2], (long) v[3], (long) v[4], (long) v[5]);
    }

    @Override
    @SuppressWarnings("exports") // Users need no JSpecify jar to compile.
    public boolean equals(@Nullable Object other) {
        return other instanceof Counts counts && Arrays.equals(toVector(), counts.toVector());
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(toVector());
    }

    @Override
    public String toString() {
        return values + " values (" + undefined + " undefined), " + gradients + " gradients (" + hessianGradients
                + " for Hessians), " + localSearches + " local searches, " + starts + " starts";
    }
}
