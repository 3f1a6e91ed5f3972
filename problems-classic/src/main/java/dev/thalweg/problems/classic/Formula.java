package dev.thalweg.problems.classic;

import dev.thalweg.api.Objective;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A function and its analytic gradient in one body, so that they share their costly terms and the value is the same
 * number whether or not the gradient is wanted.
 */
@FunctionalInterface
interface Formula extends Objective.Gradient {
    /** Returns the value at {@code x} and, unless {@code g} is null, writes the gradient into it. */
    double evaluate(double[] x, double @Nullable [] g);

    /** Sets the gradient to zero, if one is wanted, for a function that adds it up term by term. */
    static void clear(double @Nullable [] g) {
        if (g != null) {
            Arrays.fill(g, 0);
        }
    }

    @Override
    default double value(double[] x) {
        return evaluate(x, null);
    }

    @Override
    default void gradient(double[] x, double[] g) {
        evaluate(x, g);
    }

    @Override
    default double valueAndGradient(double[] x, double[] g) {
        return evaluate(x, g);
    }
}
