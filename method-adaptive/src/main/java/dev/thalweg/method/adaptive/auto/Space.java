package dev.thalweg.method.adaptive.auto;

import dev.thalweg.api.Box;
import dev.thalweg.api.Point;
import java.util.random.RandomGenerator;

/** The free variables of a box as a unit cube, in which the moves measure and combine points. */
final class Space {
    private final Box box;
    private final int[] free;

    Space(Box box) {
        this.box = box;
        free = box.freeVariables();
    }

    int dimension() {
        return free.length;
    }

    /** Returns the variable of the box that axis {@code k} stands for. */
    int variable(int k) {
        return free[k];
    }

    double[] toUnit(double[] x) {
        double[] u = new double[free.length];
        for (int k = 0; k < u.length; k++) {
            u[k] = (x[free[k]] - box.lower(free[k])) / box.width(free[k]);
        }
        return u;
    }

    /** Returns the point of the box nearest to {@code u}. */
    double[] toBox(double[] u) {
        double[] x = box.lower();
        for (int k = 0; k < u.length; k++) {
            x[free[k]] = box.at(free[k], u[k] > 0 ? u[k] : 0);
        }
        return x;
    }

    /** Tells whether two points agree to about seven digits, however wide the box. */
    boolean coincide(Point a, Point b) {
        for (int i : free) {
            double size = Math.min(box.width(i), Math.max(1, Math.abs(a.x(i))));
            if (Math.abs(a.x(i) - b.x(i)) > 1e-7 * size) {
                return false;
            }
        }
        return true;
    }

    /** Folds a coordinate back into the unit interval, as mirrors at both ends would. */
    static double reflect(double u) {
        return Math.abs(u - 2 * Math.rint(u / 2));
    }

    static double distance(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += (a[k] - b[k]) * (a[k] - b[k]);
        }
        return Math.sqrt(sum);
    }

    /** Draws a number whose logarithm is uniform. */
    static double logUniform(RandomGenerator random, double least, double most) {
        return least * Math.pow(most / least, random.nextDouble());
    }
}
