package dev.thalweg.minimizers;

import dev.thalweg.api.Data;
import dev.thalweg.api.Descent;

/** Judges whether a quasi-Newton search may still end below the value that it was asked to beat. */
final class Prospects {
    /** A step heads for the known minimizer if it leaves less than this share of the distance. */
    private static final double NEAR = 0.3;

    /** The share of the last decrease that may be expected again, whatever the model says. */
    private static final double MOMENTUM = 0.3;

    private static final int LEAST_STEPS = 2;

    private final double toBeat;
    private final double caution;
    private final double[] known;
    private final Scales scales;
    private final double[] offset;
    private double recentDecrease;
    private int steps;
    private Data forecast = Data.EMPTY;

    Prospects(Descent descent, Scales scales) {
        this.scales = scales;
        Data hints = descent.hints();
        toBeat = descent.valueToBeat();
        caution = hints.has("caution") ? hints.real("caution") : 100;
        known = hints.has("known") ? hints.vector("known") : new double[0];
        offset = new double[known.length];
    }

    /** Hears by how much a step lowered the value. */
    void stepped(double decrease) {
        recentDecrease = MOMENTUM * decrease;
        steps++;
    }

    /** Tells whether to give up at {@code x}, from where the model expects {@code step} to gain {@code expected}. */
    boolean areHopeless(double[] x, double f, double[] step, double expected) {
        double gap = f - toBeat;
        if (steps < LEAST_STEPS || !(gap > 0)) {
            return false;
        }
        if (expected < 1.5 * gap && leadsToKnown(x, step)) {
            forecast = Data.EMPTY.with("end", known).with("value", toBeat);
            return true;
        }
        if (caution * Math.max(expected, recentDecrease) < gap) {
            double[] end = x.clone();
            Vectors.add(end, 1, step);
            forecast = Data.EMPTY.with("end", end).with("value", f - expected);
            return true;
        }
        return false;
    }

    /** Returns where the search that gave up would probably have ended, and at what value. */
    Data forecast() {
        return forecast;
    }

    private boolean leadsToKnown(double[] x, double[] step) {
        if (known.length != x.length) {
            return false;
        }
        for (int i = 0; i < x.length; i++) {
            offset[i] = x[i] - known[i];
        }
        double distance = scales.length(offset);
        Vectors.add(offset, 1, step);
        return scales.length(offset) < NEAR * distance;
    }
}
