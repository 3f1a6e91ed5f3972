package dev.thalweg.minimizers;

import dev.thalweg.api.Box;
import dev.thalweg.api.Capability;
import dev.thalweg.api.Evaluator;
import java.util.Arrays;

/**
 * The gradient for a search: the objective's own, or else the cheapest differences that still work. Forward differences
 * give way to central ones near a minimum, and to wide ones where values have too few digits to show a short step.
 */
final class Slopes {
    private static final double WIDEST = 1e-3;
    private static final double NARROWEST = 1e-6;
    private static final double ACROSS_A_SINGULARITY = 1e-8;

    private enum Kind {
        EXACT,
        FORWARD,
        CENTRAL,
        WIDE
    }

    private final Evaluator evaluator;
    private final Box box;
    private final Scales scales;
    private Kind kind;
    private double spacing = WIDEST;

    Slopes(Evaluator evaluator, Scales scales) {
        this.evaluator = evaluator;
        this.scales = scales;
        box = evaluator.box();
        kind = evaluator.has(Capability.GRADIENT) ? Kind.EXACT : Kind.FORWARD;
    }

    /** Writes the gradient at {@code x}, whose value is {@code f}, and tells whether every entry could be found. */
    boolean at(double[] x, double f, double[] g) {
        if (kind == Kind.WIDE) {
            Arrays.setAll(g, i -> difference(x, f, i, spacing));
        } else if (kind == Kind.CENTRAL ? evaluator.accurateGradient(x, f, g) : evaluator.gradient(x, f, g)) {
            return true;
        }
        boolean defined = true;
        for (int i = 0; i < g.length; i++) {
            if (!Double.isFinite(g[i])) {
                // A formula may fail where the function does not, as at the tip of a cone or the root of 0.
                g[i] = difference(x, f, i, ACROSS_A_SINGULARITY);
                defined &= Double.isFinite(g[i]);
            }
        }
        return defined;
    }

    /** Changes to differences that may do better than those that gave {@code g}, and tells whether there are any. */
    boolean sharpen(double[] g) {
        int vanished = 0;
        int free = 0;
        for (int i = 0; i < g.length; i++) {
            free += box.isFixed(i) ? 0 : 1;
            vanished += !box.isFixed(i) && g[i] == 0 ? 1 : 0;
        }
        if (kind == Kind.FORWARD) {
            kind = 2 * vanished >= free ? Kind.WIDE : Kind.CENTRAL;
            return true;
        }
        spacing /= 10;
        return kind == Kind.WIDE && vanished < free && spacing > NARROWEST / 2;
    }

    /** Takes a central difference, or a one-sided one beside a bound or an undefined point. */
    private double difference(double[] x, double f, int i, double share) {
        double at = x[i];
        double below = box.clamp(i, at - share * scales.range(i));
        double above = box.clamp(i, at + share * scales.range(i));
        if (below == above) {
            return 0;
        }
        x[i] = below;
        double low = below == at ? f : evaluator.value(x);
        x[i] = above;
        double high = above == at ? f : evaluator.value(x);
        x[i] = at;
        if (!Double.isFinite(low)) {
            return (high - f) / (above - at);
        }
        return Double.isFinite(high) ? (high - low) / (above - below) : (f - low) / (at - below);
    }
}
