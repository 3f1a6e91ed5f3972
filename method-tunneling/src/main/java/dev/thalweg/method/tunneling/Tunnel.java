package dev.thalweg.method.tunneling;

import dev.thalweg.api.Point;
import java.util.Optional;

/** The tunneling phase: a way out of a minimizer's region of attraction. */
interface Tunnel {
    /** The relative difference that the rounding of an objective's arithmetic can explain. */
    double ROUNDING = 1e-12;

    /** Returns an evaluated point that {@link #isLower} than {@code minimizer}, or nothing if it gives up. */
    Optional<Point> from(Point minimizer);

    /** Tells whether {@code f} is under {@code level} by more than rounding. Any defined value is under an undefined one. */
    static boolean isLower(double f, double level) {
        return f < (Double.isFinite(level) ? level - ROUNDING * Math.abs(level) : level);
    }
}
