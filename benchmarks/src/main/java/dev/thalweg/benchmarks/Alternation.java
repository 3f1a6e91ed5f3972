package dev.thalweg.benchmarks;

import java.util.Arrays;
import java.util.function.DoubleSupplier;

/**
 * The ratio of the times of two jobs that take turns. A shared machine can drift by more than the effect that is sought,
 * but little between adjacent calls.
 */
record Alternation(double lowerQuartile, double median, double upperQuartile) {
    /** Each supplier does its job once, and returns the time that it took. */
    static Alternation measure(int warmUpTurns, int turns, DoubleSupplier numerator, DoubleSupplier denominator) {
        double[] ratios = new double[warmUpTurns + turns];
        Arrays.setAll(ratios, turn -> numerator.getAsDouble() / denominator.getAsDouble());
        double[] warm = Arrays.stream(ratios).skip(warmUpTurns).sorted().toArray();
        return new Alternation(warm[turns / 4], warm[turns / 2], warm[3 * turns / 4]);
    }
}
