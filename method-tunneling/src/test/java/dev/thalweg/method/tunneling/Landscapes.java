package dev.thalweg.method.tunneling;

import dev.thalweg.api.Box;
import dev.thalweg.api.Objective;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Random boxes and rugged functions. */
final class Landscapes {
    private Landscapes() {}

    /** The first variable is free, and each other may be fixed. */
    static Box box(int n, RandomGenerator random) {
        double[] lower = random.doubles(n, -10, 5).toArray();
        double[] upper = new double[n];
        Arrays.setAll(upper, i -> lower[i] + (i > 0 && random.nextInt(4) == 0 ? 0 : random.nextDouble(0.1, 15)));
        return Box.of(lower, upper);
    }

    /** Undefined in stripes across the first variable. */
    static Objective rugged(RandomGenerator random) {
        double frequency = random.nextDouble(0.5, 4);
        double offset = random.nextDouble(-1000, 1000);
        return x -> Math.sin(x[0]) > 0.95
                ? Double.NaN
                : offset
                        + Arrays.stream(x)
                                .map(v -> Math.sin(frequency * v) + 0.01 * v * v)
                                .sum();
    }
}
