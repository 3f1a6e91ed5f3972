package dev.thalweg.method.randomlinkage;

import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;

/**
 * Equation 2.2: r(m) = π^(−1/2) · (Γ(1 + n/2) · vol(Ω) · σ · log(m)/m)^(1/n), the radius of a ball of volume
 * vol(Ω) · σ · log(m)/m. It is worked out in logarithms, since Γ and the volume overflow in a few hundred variables.
 */
final class CriticalRadius {
    private final int n;
    private final double logFactor;

    CriticalRadius(double[] sides, double sigma) {
        n = sides.length;
        double logVolume = Arrays.stream(sides).map(Math::log).sum();
        logFactor = Gamma.logGamma(1 + n / 2.0) + logVolume + Math.log(sigma) - n / 2.0 * Math.log(Math.PI);
    }

    /** Returns the radius for {@code m} sampled points. */
    double at(long m) {
        return m <= 1 ? 0 : Math.exp((logFactor + Math.log(Math.log((double) m) / m)) / n);
    }

    /** Equation 2.1: the radius of a ball with {@code k} times that volume. */
    double enlarged(long m, long k) {
        return Math.pow((double) k, 1.0 / n) * at(m);
    }
}
