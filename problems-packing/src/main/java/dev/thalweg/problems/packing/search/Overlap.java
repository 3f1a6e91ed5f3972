package dev.thalweg.problems.packing.search;

import dev.thalweg.api.Box;
import dev.thalweg.api.Objective;
import dev.thalweg.problems.packing.geometry.Neighbours;
import dev.thalweg.problems.packing.geometry.Shape;
import java.util.Arrays;

/**
 * The sum of the squared depths by which circles overlap each other and the walls: the energy of elastic discs.
 *
 * <p>Unlike objective 6.1, its force does not fade as two centres meet. Since the walls are elastic too, no bound is
 * active at a minimum.
 */
final class Overlap implements Objective.Gradient {
    private static final double SKIN = 0.5;

    private final Shape container;
    private final Neighbours neighbours;
    private final double[] unwantedGradient;
    private double radius = 1;
    private double pressure;

    Overlap(Shape container, int count) {
        this.container = container;
        neighbours = new Neighbours(count, SKIN);
        unwantedGradient = new double[2 * count];
    }

    /** Returns a box that lets the centres go as far as the walls. */
    static Box box(Shape container, int count) {
        double[] upper = new double[2 * count];
        Arrays.setAll(upper, i -> i % 2 == 0 ? container.halfWidth() : container.halfHeight());
        return Box.of(Arrays.stream(upper).map(bound -> -bound).toArray(), upper);
    }

    /** Changes the circles' radius from 1. */
    void setRadius(double value) {
        radius = value;
    }

    /** Returns the derivative of the last value by the radius. */
    double pressure() {
        return pressure;
    }

    @Override
    public double value(double[] x) {
        return valueAndGradient(x, unwantedGradient);
    }

    @Override
    public void gradient(double[] x, double[] g) {
        valueAndGradient(x, g);
    }

    @Override
    public double valueAndGradient(double[] x, double[] g) {
        Arrays.fill(g, 0);
        pressure = 0;
        double walls = container instanceof Shape.Disc disc ? rim(disc.radius(), x, g) : sides(x, g);
        return walls + pairs(x, g);
    }

    private double sides(double[] x, double[] g) {
        double right = container.halfWidth() - radius;
        double top = container.halfHeight() - radius;
        double sum = 0;
        for (int i = 0; i < x.length; i += 2) {
            if (Math.abs(x[i]) > right) {
                sum += pushBack(x, i, right, g);
            }
            if (Math.abs(x[i + 1]) > top) {
                sum += pushBack(x, i + 1, top, g);
            }
        }
        return sum;
    }

    private double pushBack(double[] x, int i, double wall, double[] g) {
        double depth = Math.abs(x[i]) - wall;
        g[i] = Math.copySign(2 * depth, x[i]);
        pressure += 2 * depth;
        return depth * depth;
    }

    private double rim(double containerRadius, double[] x, double[] g) {
        double reach = Math.max(0, containerRadius - radius);
        double sum = 0;
        for (int i = 0; i < x.length; i += 2) {
            double squared = x[i] * x[i] + x[i + 1] * x[i + 1];
            if (squared > reach * reach) {
                double distance = Math.sqrt(squared);
                double depth = distance - reach;
                double force = 2 * depth / distance;
                g[i] = force * x[i];
                g[i + 1] = force * x[i + 1];
                sum += depth * depth;
                pressure += 2 * depth;
            }
        }
        return sum;
    }

    private double pairs(double[] x, double[] g) {
        double diameter = 2 * radius;
        int pairs = neighbours.update(x, diameter);
        int[] first = neighbours.first();
        int[] second = neighbours.second();
        double sum = 0;
        double depths = 0;
        for (int k = 0; k < pairs; k++) {
            int i = first[k];
            int j = second[k];
            // The tiny shift parts coincident centres, and is lost in rounding for any others.
            double dx = x[i] - x[j] + 1e-100;
            double dy = x[i + 1] - x[j + 1];
            double squared = dx * dx + dy * dy;
            if (squared >= diameter * diameter) {
                continue;
            }
            double distance = Math.sqrt(squared);
            double depth = diameter - distance;
            double force = 2 * depth / distance;
            g[i] -= force * dx;
            g[i + 1] -= force * dy;
            g[j] += force * dx;
            g[j + 1] += force * dy;
            sum += depth * depth;
            depths += depth;
        }
        pressure += 4 * depths;
        return pairs == Neighbours.TOO_MANY ? Double.NaN : sum;
    }
}
