package dev.thalweg.minimizers;

import dev.thalweg.api.Box;
import dev.thalweg.api.Evaluator;

/**
 * A search along the projection of a ray onto the box, by values alone. A further value is spent only where a parabola
 * says that the step is far from the lowest point of the line.
 */
final class ValueLineSearch {
    /** A step is left as it is while the parabola's vertex lies between these multiples of it. */
    private static final double SHORT = 0.6;

    private static final double LONG = 2;

    /** The same bound, either way, for a careful search. */
    private static final double NEAR = 1.4;

    private static final double MOST_EXTENSION = 30;
    private static final double SUFFICIENT_DECREASE = 1e-4;
    private static final int MOST_VALUES = 40;

    private final Evaluator evaluator;
    private final Box box;
    private final double[] trial;
    private double[] origin = {};
    private double[] direction = {};
    private double originValue;
    private double slope;
    private double multiple;
    private double value;

    ValueLineSearch(Evaluator evaluator) {
        this.evaluator = evaluator;
        box = evaluator.box();
        trial = new double[box.dimension()];
    }

    /** Returns a change of value that rounding could hide. */
    static double rounding(double f) {
        return 4 * Math.ulp(f);
    }

    /**
     * Looks for a lower point, and tells whether it found one.
     *
     * @param derivative the negative slope along {@code d}
     * @param shortest the multiple of {@code d} below which a step is not worth taking
     * @param careful whether to spend values more readily, as when the length of {@code d} is a guess
     */
    boolean search(double[] x, double f, double[] d, double derivative, double shortest, boolean careful) {
        origin = x;
        originValue = f;
        direction = d;
        slope = derivative;
        multiple = 1;
        value = valueAt(1);
        if (!isSufficient()) {
            return backtrack(shortest);
        }
        double vertex = vertex(multiple, value);
        if (vertex > (careful ? NEAR : LONG)) {
            extend(vertex);
        } else if (vertex < (careful ? 1 / NEAR : SHORT)) {
            tryMultiple(vertex);
        }
        return true;
    }

    /** Returns the multiple of the direction that was accepted. */
    double multiple() {
        return multiple;
    }

    double value() {
        return value;
    }

    /** Returns the accepted point, in an array that the next search overwrites. */
    double[] point() {
        return place(multiple);
    }

    private boolean isSufficient() {
        return value < originValue && value - originValue <= SUFFICIENT_DECREASE * multiple * slope;
    }

    private boolean backtrack(double shortest) {
        double bend = firstBend();
        for (int k = 0; k < MOST_VALUES; k++) {
            double vertex = Double.isFinite(value) ? vertex(multiple, value) : 0.3 * multiple;
            // A wall makes the parabola far too narrow, so its vertex is believed only by degrees.
            double least = multiple * (k < 2 ? 0.1 : 0.01);
            boolean clipped = vertex < least;
            double next = Math.min(0.5 * multiple, Math.max(least, vertex));
            // Stopping just short of a bound would creep up to it by ever shorter steps.
            multiple = next < bend && bend < multiple ? bend : next;
            if (multiple < shortest || -slope * multiple < rounding(originValue)) {
                return false;
            }
            value = valueAt(multiple);
            if (isSufficient()) {
                double again = vertex(multiple, value);
                if (clipped && again < SHORT * multiple) {
                    tryMultiple(again);
                }
                return true;
            }
        }
        return false;
    }

    /** Lengthens the step while the value falls. */
    private void extend(double firstVertex) {
        double previous = 0;
        double previousValue = originValue;
        double vertex = firstVertex;
        for (int k = 0; k < MOST_VALUES; k++) {
            double next = Math.min(vertex, (Double.isFinite(vertex) ? MOST_EXTENSION : 4) * multiple);
            if (!movesBetween(multiple, next)) {
                return;
            }
            double nextValue = valueAt(next);
            if (!(nextValue < value)) {
                return;
            }
            vertex = vertex(previous, previousValue, next, nextValue);
            previous = multiple;
            previousValue = value;
            multiple = next;
            value = nextValue;
            if (vertex < LONG * multiple) {
                return;
            }
        }
    }

    /** Returns the least multiple at which the ray is past a bound. */
    private double firstBend() {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < trial.length; i++) {
            double t = ((direction[i] > 0 ? box.upper(i) : box.lower(i)) - origin[i]) / direction[i];
            least = t > 0 && t < least ? t : least;
        }
        return least * (1 + 1e-15);
    }

    private void tryMultiple(double t) {
        double f = valueAt(t);
        if (f < value) {
            multiple = t;
            value = f;
        }
    }

    /** Returns the vertex of the parabola with the origin's value and slope and the value f at t; infinity if none. */
    private double vertex(double t, double f) {
        double excess = (f - originValue) / (-slope * t) + 1;
        return excess > 0 ? t / (2 * excess) : Double.POSITIVE_INFINITY;
    }

    /** The same for the parabola through the accepted point and one on either side of it. */
    private double vertex(double before, double valueBefore, double after, double valueAfter) {
        double left = (value - valueBefore) / (multiple - before);
        double right = (valueAfter - value) / (after - multiple);
        return right > left
                ? (before + multiple) / 2 - left / (right - left) * (after - before) / 2
                : Double.POSITIVE_INFINITY;
    }

    private boolean movesBetween(double t, double further) {
        for (int i = 0; i < trial.length; i++) {
            if (coordinate(i, t) != coordinate(i, further)) {
                return Math.abs(coordinate(i, further)) < Double.MAX_VALUE;
            }
        }
        return false;
    }

    private double valueAt(double t) {
        return evaluator.value(place(t));
    }

    private double[] place(double t) {
        for (int i = 0; i < trial.length; i++) {
            trial[i] = coordinate(i, t);
        }
        return trial;
    }

    /** Compares steps rather than sums, so that a step computed to reach a bound reaches it exactly. */
    private double coordinate(int i, double t) {
        double step = t * direction[i];
        if (step >= box.upper(i) - origin[i]) {
            return Math.min(box.upper(i), Double.MAX_VALUE);
        }
        return step <= box.lower(i) - origin[i]
                ? Math.max(box.lower(i), -Double.MAX_VALUE)
                : box.clamp(i, origin[i] + step);
    }
}
