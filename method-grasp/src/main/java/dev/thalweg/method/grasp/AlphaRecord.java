package dev.thalweg.method.grasp;

import dev.thalweg.api.Data;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The mean value of the solutions that each α of reactive GRASP has led to. */
final class AlphaRecord {
    /** The α are 0.1, 0.2, … 1. */
    static final int VALUES = 10;

    /** The weight of the worst α, beside 1 for the best. It is not 0, so that one unlucky result can be outlived. */
    private static final double LEAST_WEIGHT = 0.1;

    private static final String USES = "uses";
    private static final String MEANS = "means";

    private final double[] uses = new double[VALUES];
    private final double[] means = new double[VALUES];

    void add(int choice, double f) {
        if (Double.isFinite(f)) {
            add(choice, f, 1);
        }
    }

    /** Adds another record, as given by its {@link #toData}. */
    void addAll(Data other) {
        double[] otherUses = other.vector(USES);
        double[] otherMeans = other.vector(MEANS);
        for (int choice = 0; choice < VALUES; choice++) {
            if (otherUses[choice] > 0) {
                add(choice, otherMeans[choice], otherUses[choice]);
            }
        }
    }

    private void add(int choice, double mean, double count) {
        uses[choice] += count;
        double share = count / uses[choice];
        means[choice] += share * mean - share * means[choice];
    }

    Data toData() {
        return Data.EMPTY.with(USES, uses).with(MEANS, means);
    }

    /**
     * Returns weights that fall linearly from the best mean to the worst, and so ignore the offset and scale of f. An α
     * that has not been tried counts as the best.
     */
    double[] weights() {
        double[] tried = IntStream.range(0, VALUES)
                .filter(choice -> uses[choice] > 0)
                .mapToDouble(choice -> means[choice])
                .toArray();
        double best = Arrays.stream(tried).min().orElse(0);
        double range = Arrays.stream(tried).max().orElse(0) - best;
        double[] weights = new double[VALUES];
        Arrays.setAll(
                weights,
                choice -> uses[choice] > 0 && range > 0 && Double.isFinite(range)
                        ? 1 - (1 - LEAST_WEIGHT) * ((means[choice] - best) / range)
                        : 1);
        return weights;
    }
}
