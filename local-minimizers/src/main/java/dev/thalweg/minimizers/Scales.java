package dev.thalweg.minimizers;

import dev.thalweg.api.Box;

/** The lengths by which steps are judged, so that the units of the variables do not matter. */
final class Scales {
    /** Bounds further apart than this many times a start's size stand for "no bounds", and say nothing of scale. */
    private static final double UNBOUNDED = 1e12;

    private final double[] range;
    private final double tolerance;

    Scales(Box box, double[] start, double tolerance) {
        this.tolerance = tolerance;
        range = new double[start.length];
        for (int i = 0; i < range.length; i++) {
            double size = Math.max(1, Math.abs(start[i]));
            range[i] = box.width(i) <= UNBOUNDED * size ? box.width(i) : 10 * size;
        }
    }

    /** Returns the width of the box, or a stand-in where it has none. It is 0 for a fixed variable. */
    double range(int i) {
        return range[i];
    }

    /** Returns the Euclidean length of a step, in ranges. */
    double length(double[] step) {
        double sum = 0;
        for (int i = 0; i < step.length; i++) {
            double share = range[i] == 0 ? 0 : step[i] / range[i];
            sum += share * share;
        }
        return Math.sqrt(sum);
    }

    /** Returns the multiple of {@code direction} below which a step from {@code x} is within the tolerance. */
    double negligibleMultiple(double[] x, double[] direction) {
        double largest = 0;
        for (int i = 0; i < x.length; i++) {
            if (direction[i] != 0) {
                double size = Math.min(range[i], Math.max(Math.abs(x[i]), 1e-3 * range[i]));
                double share = Math.abs(direction[i]) / (tolerance * size + 2e-16 * Math.abs(x[i]));
                largest = share > largest ? share : largest;
            }
        }
        return 1 / largest;
    }
}
