package dev.thalweg.gencan;

import java.util.Arrays;

/** The test for convergence, and the tests for a search that is not worth going on with. */
final class StoppingTests {
    private static final double SLOW_GAIN = 1e-2;

    /** Beyond this on an unbounded variable, f is taken to fall without end. Squares of it are still finite. */
    private static final double FAR = 1e100;

    private final Iterate at;
    private final Parameters parameters;
    private final double[] recentGradients;
    private int oldest;
    private double largestGain;
    private int slowIterations;
    private boolean gradientStagnates;

    StoppingTests(Iterate at, Parameters parameters) {
        this.at = at;
        this.parameters = parameters;
        recentGradients = new double[parameters.gradientPatience()];
        Arrays.fill(recentGradients, Double.POSITIVE_INFINITY);
        recordGradient();
    }

    boolean isConverged() {
        return at.projectedMax <= parameters.tolerance();
    }

    boolean givesUp() {
        int patience = parameters.valuePatience();
        return (patience > 0 && slowIterations >= patience) || gradientStagnates || hasRunAway();
    }

    /** Hears that an iteration has ended, and by how much it lowered f. */
    void record(double gain) {
        largestGain = Math.max(largestGain, gain);
        slowIterations = gain <= SLOW_GAIN * largestGain ? slowIterations + 1 : 0;
        recordGradient();
    }

    private void recordGradient() {
        if (recentGradients.length > 0) {
            gradientStagnates = at.projectedNorm >= Vectors.maxNorm(recentGradients);
            recentGradients[oldest] = at.projectedNorm;
            oldest = (oldest + 1) % recentGradients.length;
        }
    }

    private boolean hasRunAway() {
        for (int i = 0; i < at.x.length; i++) {
            if (Math.abs(at.x[i]) > FAR && Double.isInfinite(at.x[i] > 0 ? at.upper[i] : at.lower[i])) {
                return true;
            }
        }
        return false;
    }
}
