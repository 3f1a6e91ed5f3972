package dev.thalweg.method.tunneling;

import dev.thalweg.api.Capability;
import dev.thalweg.api.Evaluator;
import dev.thalweg.api.Objective;
import dev.thalweg.api.Point;
import java.util.ArrayList;
import java.util.List;

/**
 * The logarithm of equation 3.3: T(x) = (f(x) − f(x̃)) / (Π ‖x − x̃ᵢ‖^λᵢ · ‖x − xᵐ‖^λₘ).
 *
 * <p>Where T is positive its logarithm has the same minimizers. But T itself spans many orders of magnitude, and far from
 * the poles is so flat that a local minimizer would take it to have converged. Where T is not positive the search is over:
 * the evaluation throws {@link Arrival}.
 */
final class TunnelingFunction implements Objective.Gradient {
    /** Unwinds the minimizer from a point where T ≤ 0. */
    static final class Arrival extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final transient Point point;

        private Arrival(Point point) {
            super(null, null, false, false);
            this.point = point;
        }

        Point point() {
            return point;
        }
    }

    /** A local search ends only near its minimum, so the minimizers of one level differ by about this much. */
    private static final double SAME_LEVEL = 1e-9;

    private final Evaluator evaluator;
    private final double level;
    private final List<Pole> poles = new ArrayList<>();
    private int fixedPoles;

    /** The rise above the level at the first step from the minimizer, which gives the scale of f. */
    private double firstRise;

    TunnelingFunction(Evaluator evaluator, double level) {
        this.evaluator = evaluator;
        this.level = level;
    }

    /** Adds a pole x̃ᵢ for good, and removes the movable one. */
    Pole fixPole(double[] x) {
        Pole pole = movePole(x);
        fixedPoles++;
        return pole;
    }

    /** Puts the movable pole xᵐ at {@code x}. */
    Pole movePole(double[] x) {
        removeMovablePole();
        Pole pole = new Pole(evaluator.box(), x);
        poles.add(pole);
        return pole;
    }

    void removeMovablePole() {
        poles.subList(fixedPoles, poles.size()).clear();
    }

    /** Without derivatives of f, a minimizer does better to know that it has only differences to go by. */
    @Override
    public boolean has(Capability capability) {
        return capability == Capability.GRADIENT && evaluator.has(capability);
    }

    @Override
    public double value(double[] x) {
        return logarithm(x, evaluator.value(x));
    }

    @Override
    public void gradient(double[] x, double[] g) {
        valueAndGradient(x, g);
    }

    @Override
    public double valueAndGradient(double[] x, double[] g) {
        double f = evaluator.valueAndGradient(x, g);
        double logT = logarithm(x, f);
        for (int i = 0; i < g.length; i++) {
            g[i] /= f - level;
        }
        for (Pole pole : poles) {
            pole.subtractGradient(x, g);
        }
        return logT;
    }

    /** Returns log T at a point of known value {@code f}. */
    double logarithm(double[] x, double f) {
        double rise = f - level;
        if (rise <= Math.max(Tunnel.ROUNDING * Math.abs(level), SAME_LEVEL * firstRise)) {
            throw new Arrival(Point.of(x, f));
        }
        if (firstRise == 0 && Double.isFinite(rise)) {
            firstRise = rise;
        }
        double logT = Math.log(rise);
        for (Pole pole : poles) {
            logT -= pole.logFactor(x);
        }
        return logT;
    }
}
