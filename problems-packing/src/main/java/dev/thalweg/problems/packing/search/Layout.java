package dev.thalweg.problems.packing.search;

import dev.thalweg.problems.packing.geometry.Neighbours;
import dev.thalweg.problems.packing.geometry.Shape;
import java.util.Arrays;

/** Equal circles in a container that is centred on the origin. Immutable. */
public final class Layout {
    private final double radius;
    private final double[] centers;

    Layout(double radius, double[] centers) {
        this.radius = radius;
        this.centers = centers.clone();
    }

    /**
     * Makes a valid layout of any centres, by scaling them until the nearest two touch and the outermost meets a wall.
     *
     * @param about a radius that is not below the result's by much
     */
    static Layout tightest(Shape container, double[] x, double about) {
        Neighbours neighbours = new Neighbours(x.length / 2, 0);
        double distance = 2.2 * about;
        int pairs = neighbours.update(x, distance);
        for (int k = 0; k < pairs; k++) {
            double dx = x[neighbours.first()[k]] - x[neighbours.second()[k]];
            double dy = x[neighbours.first()[k] + 1] - x[neighbours.second()[k] + 1];
            distance = Math.min(distance, Math.sqrt(dx * dx + dy * dy));
        }
        if (pairs == Neighbours.TOO_MANY || distance == 0) {
            return new Layout(0, x);
        }
        double scale = 0;
        for (int i = 0; i < x.length; i += 2) {
            scale = Math.max(scale, container.scaleToHold(x[i], x[i + 1], distance / 2));
        }
        return new Layout(distance / 2, x).times(1 / scale);
    }

    /** Returns the number of circles. */
    public int count() {
        return centers.length / 2;
    }

    /** Returns their radius. */
    public double radius() {
        return radius;
    }

    /** Returns a copy of the centres, as x and y in turn. */
    public double[] centers() {
        return centers.clone();
    }

    Layout times(double factor) {
        return new Layout(
                radius * factor, Arrays.stream(centers).map(c -> c * factor).toArray());
    }
}
