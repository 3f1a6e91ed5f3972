package dev.thalweg.benchmarks;

import dev.thalweg.api.Box;
import dev.thalweg.api.Descent;
import dev.thalweg.api.Evaluator;
import dev.thalweg.api.LocalResult;
import dev.thalweg.api.Objective;
import dev.thalweg.api.Settings;
import dev.thalweg.minimizers.QuasiNewton;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Counts the values and gradients that {@code quasi-newton} spends on six smooth problems: to a projected gradient of
 * 1e-5, and to its own full accuracy. {@code benchmarks/lbfgsb.py} does the same for SciPy's L-BFGS-B.
 */
public final class QuasiNewtonBenchmark {
    private record Row(String name, int n, double bound, IntToDoubleFunction start, Smooth function) {}

    /** Returns the value, and adds the gradient to g. */
    private interface Smooth {
        double evaluate(double[] x, double[] g);
    }

    private QuasiNewtonBenchmark() {}

    /** Prints a line for each problem, and the totals. */
    public static void main(String[] arguments) {
        IntToDoubleFunction valley = i -> i % 2 == 0 ? -1.2 : 1;
        List<Row> rows = List.of(
                new Row("extended Rosenbrock", 2, 2, valley, (x, g) -> rosenbrock(x, g, 2)),
                new Row("extended Rosenbrock", 100, 2, valley, (x, g) -> rosenbrock(x, g, 2)),
                new Row("extended Rosenbrock", 1000, 2, valley, (x, g) -> rosenbrock(x, g, 2)),
                new Row("chained Rosenbrock", 100, 2, valley, (x, g) -> rosenbrock(x, g, 1)),
                new Row("Wood", 4, 3, i -> i % 2 == 0 ? -3 : -1, QuasiNewtonBenchmark::wood),
                new Row("quadratic", 100, 1, i -> 0, QuasiNewtonBenchmark::quadratic));
        for (double tolerance : new double[] {1e-5, 0}) {
            System.out.println("gradient-tolerance=" + tolerance);
            System.out.println("total "
                    + rows.stream().mapToLong(row -> measure(row, tolerance)).sum());
        }
    }

    private static long measure(Row row, double tolerance) {
        long[] cost = {0};
        Objective objective = Objective.withGradient(
                x -> {
                    cost[0]++;
                    return row.function().evaluate(x, new double[x.length]);
                },
                (x, g) -> {
                    cost[0]++;
                    Arrays.fill(g, 0);
                    row.function().evaluate(x, g);
                });
        QuasiNewton minimizer = new QuasiNewton();
        LocalResult end = minimizer.minimize(
                Evaluator.of(objective, Box.cube(row.n(), -row.bound(), row.bound())),
                Descent.from(
                        IntStream.range(0, row.n()).mapToDouble(row.start()).toArray()),
                Settings.of(minimizer, Map.of("gradient-tolerance", tolerance)));
        System.out.printf(
                Locale.ROOT, "%-20s %5d %6d  %-9s %.10g%n", row.name(), row.n(), cost[0], end.ending(), end.f());
        return cost[0];
    }

    private static double rosenbrock(double[] x, double[] g, int stride) {
        double sum = 0;
        for (int i = 0; i + 1 < x.length; i += stride) {
            sum += valley(x, g, i, 100);
        }
        return sum;
    }

    private static double valley(double[] x, double[] g, int i, double steepness) {
        double across = x[i + 1] - x[i] * x[i];
        g[i] += -4 * steepness * across * x[i] - 2 * (1 - x[i]);
        g[i + 1] += 2 * steepness * across;
        return steepness * across * across + (1 - x[i]) * (1 - x[i]);
    }

    private static double wood(double[] x, double[] g) {
        double a = x[1] - 1;
        double b = x[3] - 1;
        g[1] += 20.2 * a + 19.8 * b;
        g[3] += 20.2 * b + 19.8 * a;
        return valley(x, g, 0, 100) + valley(x, g, 2, 90) + 10.1 * (a * a + b * b) + 19.8 * a * b;
    }

    private static double quadratic(double[] x, double[] g) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            double pull = 0.1 * Math.sin((i + 1) / 8.0);
            double previous = i > 0 ? x[i - 1] : 0;
            double next = i + 1 < x.length ? x[i + 1] : 0;
            sum += x[i] * (x[i] - pull - next);
            g[i] += 2 * x[i] - pull - previous - next;
        }
        return sum;
    }
}
