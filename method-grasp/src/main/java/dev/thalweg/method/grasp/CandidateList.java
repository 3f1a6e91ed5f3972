package dev.thalweg.method.grasp;

import java.util.Objects;
import java.util.random.RandomGenerator;

/**
 * The restricted candidate list of algorithm 4.2: the candidates whose cost is at most c_min + α(c_max − c_min). It knows
 * candidates only by their places in an array of costs, so it serves any kind of construction.
 */
final class CandidateList {
    private final int[] members;
    private int size;

    CandidateList(int mostCandidates) {
        members = new int[mostCandidates];
    }

    /**
     * Lists those of the first {@code count} candidates that are under the threshold. An infinite cost would make the
     * threshold meaningless, so such a candidate is listed only if all are infinite.
     */
    void restrict(double[] costs, int count, double alpha) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            if (Double.isFinite(costs[i])) {
                least = Math.min(least, costs[i]);
                most = Math.max(most, costs[i]);
            }
        }
        double threshold = least > most ? Double.POSITIVE_INFINITY : threshold(least, most, alpha);
        size = 0;
        for (int i = 0; i < count; i++) {
            if (costs[i] <= threshold) {
                members[size++] = i;
            }
        }
    }

    private static double threshold(double least, double most, double alpha) {
        if (alpha == 1) {
            return most; // The formula can round to just under it.
        }
        double range = most - least;
        return Double.isFinite(range) ? least + alpha * range : (1 - alpha) * least + alpha * most;
    }

    int size() {
        return size;
    }

    int get(int position) {
        return members[Objects.checkIndex(position, size)];
    }

    /** Draws a member uniformly. */
    int draw(RandomGenerator random) {
        return get(random.nextInt(size()));
    }
}
