package dev.thalweg.method.adaptive.auto;

import java.util.random.RandomGenerator;

/**
 * Chooses how readily a local search gives up. Finished searches show how far their expectations fell short: little in
 * round basins, and by orders of magnitude in curved valleys. A few searches are always thorough, to keep that fresh.
 */
final class Caution {
    private static final double LEAST = 4.3;
    private static final double MARGIN = 2.2;
    private static final double THOROUGH_FACTOR = 100;
    private static final double THOROUGH_SHARE = 0.083;
    private static final double MOST = 1e4;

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
