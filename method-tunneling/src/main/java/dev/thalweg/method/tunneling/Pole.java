package dev.thalweg.method.tunneling;

import dev.thalweg.api.Box;

/** A factor ‖x − centre‖^λ in the denominator of the tunneling function. Distances are those of the unit cube. */
final class Pole {
    private final Box box;
    private final double[] centre;
    private double strength = 1;

    Pole(Box box, double[] centre) {
        this.box = box;
        this.centre = centre.clone();
    }

    double[] centre() {
        return centre.clone();
    }

    /** Raises λ. */
    void strengthen(double amount) {
        strength += amount;
    }

    /** Returns λ·log‖x − centre‖. */
    double logFactor(double[] x) {
        return strength / 2 * Math.log(squaredDistance(x));
    }

    /** Subtracts the gradient of {@link #logFactor} from {@code g}. */
    void subtractGradient(double[] x, double[] g) {
        double scale = strength / squaredDistance(x);
        for (int i = 0; i < x.length; i++) {
            if (!box.isFixed(i)) {
                g[i] -= scale * offset(x, i) / box.width(i);
            }
        }
    }

    private double squaredDistance(double[] x) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            if (!box.isFixed(i)) {
                sum += offset(x, i) * offset(x, i);
            }
        }
        return sum;
    }

    private double offset(double[] x, int i) {
        return (x[i] - centre[i]) / box.width(i);
    }
}
