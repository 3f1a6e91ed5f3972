package dev.thalweg.method.tunneling;

import dev.thalweg.api.Box;
import org.apache.commons.math3.primes.Primes;

/**
 * Equations 3.4 and 3.5: Lᵢ(t) = (lᵢ + uᵢ + (uᵢ − lᵢ)·cos(θᵢt + φᵢ))/2. The θᵢ are the square roots of the primes, so no two
 * have a rational ratio and the curve comes arbitrarily near every point of the box.
 */
final class LissajousCurve {
    private final Box box;
    private final double[] theta;
    private final double[] phi;

    /** Fixed variables take no prime, so that adding one leaves the curve as it was. */
    LissajousCurve(Box box) {
        this.box = box;
        theta = new double[box.dimension()];
        phi = new double[box.dimension()];
        int prime = 1;
        for (int i : box.freeVariables()) {
            prime = Primes.nextPrime(prime + 1);
            theta[i] = Math.sqrt(prime);
        }
    }

    /** Sets the phases so that L(0) = {@code x}. */
    void passThrough(double[] x) {
        for (int i = 0; i < x.length; i++) {
            phi[i] = box.isFixed(i) ? 0 : Math.acos(2 * ((x[i] - box.lower(i)) / box.width(i)) - 1);
        }
    }

    /** Returns Lᵢ(t). */
    double at(int i, double t) {
        return box.at(i, (1 + Math.cos(theta[i] * t + phi[i])) / 2);
    }
}
