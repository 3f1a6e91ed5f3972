package dev.thalweg.method.adaptive.auto;

import java.util.random.RandomGenerator;

/**
 * Chooses how readily a local search gives up. Finished searches show how far their expectations fell short: little in
 * round basins, and by orders of magnitude in curved valleys. A few searches are always thorough, to keep that fresh.
 */
final class Caution {
    /** A search gets the least caution plus this margin times what a recent one needed, up to the most. */
    private static final double MARGIN = 4;

    private static final double LEAST = 4;
    private static final double MOST = 1e4;

    /** This share of the searches get that many times more. */
    private static final double THOROUGH_SHARE = 0.08;

    private static final double THOROUGH_FACTOR = 100;

    private final double[] needed = new double[8];
    private long heard;

    void hear(double caution) {
        needed[(int) (heard++ % needed.length)] = caution;
    }

    double draw(RandomGenerator random) {
        double recalled = needed[random.nextInt((int) Math.max(1, Math.min(heard, needed.length)))];
        double caution = Math.min(MOST, LEAST + MARGIN * recalled);
        return random.nextDouble() < THOROUGH_SHARE ? THOROUGH_FACTOR * caution : caution;
    }
}
