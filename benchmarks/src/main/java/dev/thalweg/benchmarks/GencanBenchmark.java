package dev.thalweg.benchmarks;

import com.sun.management.ThreadMXBean;
import dev.thalweg.api.Box;
import dev.thalweg.api.Descent;
import dev.thalweg.api.Evaluator;
import dev.thalweg.api.LocalResult;
import dev.thalweg.api.Objective;
import dev.thalweg.api.Settings;
import dev.thalweg.gencan.Gencan;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** How GENCAN's time and memory grow on the extended Rosenbrock function, and what an iteration allocates. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class GencanBenchmark {
    private static final Gencan GENCAN = new Gencan();
    private static final Objective ROSENBROCK =
            Objective.withGradient(GencanBenchmark::value, GencanBenchmark::gradient);

    @Param({"10000", "100000"})
    public int variables;

    public static void main(String[] arguments) throws Exception {
        // This comes first, while the code is cold, so that no optimization can be hiding an allocation.
        bytes(2, 1000);
        long few = bytes(100, 2);
        long many = bytes(100, 20);
        System.out.printf(Locale.ROOT, "Bytes allocated by a search of 2 iterations: %d; of 20: %d%n", few, many);
        long small = bytes(10_000, 1000);
        long large = bytes(100_000, 1000);
        System.out.printf(
                Locale.ROOT,
                "Memory, 100,000 variables / 10,000: %.2f (%d and %d bytes)%n",
                (double) large / small,
                large,
                small);
        Ratios.measure(GencanBenchmark.class, arguments)
                .print("Time, 100,000 variables / 10,000", "solve 100000", "solve 10000");
    }

    @Benchmark
    public LocalResult solve() {
        LocalResult result = search(variables, Settings.DEFAULTS);
        if (!result.isMinimum() || result.f() > 1e-12) {
            throw new IllegalStateException("The search ended at f = " + result.f());
        }
        return result;
    }

    /** Counts all that a search allocates, which bounds what it holds at any time. */
    private static long bytes(int variables, int iterations) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Settings settings = Settings.of(GENCAN, Map.of("max-iterations", iterations));
        long before = threads.getCurrentThreadAllocatedBytes();
        LocalResult result = search(variables, settings);
        long allocated = threads.getCurrentThreadAllocatedBytes() - before;
        if (result.iterations() < Math.min(iterations, 20)) {
            throw new IllegalStateException("The search took only " + result.iterations() + " iterations");
        }
        return allocated;
    }

    private static LocalResult search(int variables, Settings settings) {
        double[] start = new double[variables];
        Arrays.setAll(start, i -> i % 2 == 0 ? -1.2 : 1);
        return GENCAN.minimize(Evaluator.of(ROSENBROCK, Box.cube(variables, -2, 2)), Descent.from(start), settings);
    }

    private static double value(double[] x) {
        double sum = 0;
        for (int i = 0; i < x.length; i += 2) {
            double valley = x[i + 1] - x[i] * x[i];
            sum += 100 * valley * valley + (1 - x[i]) * (1 - x[i]);
        }
        return sum;
    }

    private static void gradient(double[] x, double[] g) {
        for (int i = 0; i < x.length; i += 2) {
            double valley = x[i + 1] - x[i] * x[i];
            g[i] = -400 * x[i] * valley - 2 * (1 - x[i]);
            g[i + 1] = 200 * valley;
        }
    }
}
