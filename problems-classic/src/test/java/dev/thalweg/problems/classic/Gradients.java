package dev.thalweg.problems.classic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.api.Objective;
import java.util.Arrays;

/** Checks an analytic gradient against central differences. */
final class Gradients {
    private Gradients() {}

    static void assertMatchesDifferences(Objective.Gradient objective, double[] x) {
        double[] g = new double[x.length];
        Arrays.fill(g, Double.NaN);
        double f = objective.valueAndGradient(x, g);
        assertThat(objective.value(x)).isEqualTo(f);
        double size = Arrays.stream(g).map(Math::abs).max().orElseThrow();
        for (int i = 0; i < x.length; i++) {
            double[] ahead = x.clone();
            double[] behind = x.clone();
            ahead[i] += 1e-6;
            behind[i] -= 1e-6;
            double slope = (objective.value(ahead) - objective.value(behind)) / (ahead[i] - behind[i]);
            assertThat(g[i]).isCloseTo(slope, within(1e-6 * size + 1e-8 * Math.abs(f)));
        }
    }
}
