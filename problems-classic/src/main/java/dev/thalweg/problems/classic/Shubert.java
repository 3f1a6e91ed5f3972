package dev.thalweg.problems.classic;

import static java.lang.Math.cos;
import static java.lang.Math.sin;

import org.jspecify.annotations.Nullable;

/** Shubert's function and its relatives, all built from sums of five waves. */
final class Shubert {
    private static final int WAVES = 5;

    private Shubert() {}

    /** A.3 and A.22. */
    static double product(double[] x, double @Nullable [] g) {
        return product(x, g, 1);
    }

    /** A.9: the first factor's frequencies are 0 to 4 instead of 2 to 6. */
    static double hansen(double[] x, double @Nullable [] g) {
        return product(x, g, -1);
    }

    /** A.4: a bowl singles out one of the 18 global minimizers. */
    static Formula penalized(double weight) {
        return (x, g) -> {
            double a = x[0] + 1.42513;
            double b = x[1] + 0.80032;
            double f = product(x, g) + weight * (a * a + b * b);
            if (g != null) {
                g[0] += 2 * weight * a;
                g[1] += 2 * weight * b;
            }
            return f;
        };
    }

    /** A.7, where the j-th wave has amplitude j, and A.31, where each has amplitude 1. */
    static Formula sineSum(boolean weighted) {
        return (x, g) -> {
            double sum = 0;
            for (int i = 0; i < x.length; i++) {
                double slope = 0;
                for (int j = 1; j <= WAVES; j++) {
                    double amplitude = weighted ? j : 1;
                    double angle = (j + 1) * x[i] + j;
                    sum -= amplitude * sin(angle);
                    slope -= g == null ? 0 : amplitude * (j + 1) * cos(angle);
                }
                if (g != null) {
                    g[i] = slope;
                }
            }
            return sum;
        };
    }

    private static double product(double[] x, double @Nullable [] g, int firstOffset) {
        double first = waves(x[0], firstOffset);
        double second = waves(x[1], 1);
        if (g != null) {
            g[0] = wavesSlope(x[0], firstOffset) * second;
            g[1] = first * wavesSlope(x[1], 1);
        }
        return first * second;
    }

    /** Σ j·cos((j + offset)·t + j). */
    private static double waves(double t, int offset) {
        double sum = 0;
        for (int j = 1; j <= WAVES; j++) {
            sum += j * cos((j + offset) * t + j);
        }
        return sum;
    }

    private static double wavesSlope(double t, int offset) {
        double sum = 0;
        for (int j = 1; j <= WAVES; j++) {
            sum -= j * (j + offset) * sin((j + offset) * t + j);
        }
        return sum;
    }
}
