package dev.thalweg.benchmarks;

import dev.thalweg.api.Objective;
import dev.thalweg.engine.Thalweg;
import dev.thalweg.problems.model.Fit;
import dev.thalweg.problems.model.Table;
import dev.thalweg.problems.model.Variable;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** How the time of a fit's evaluations grows with the rows, in a 512 MB heap. */
@State(Scope.Thread)
@Fork(value = 1, jvmArgsAppend = "-Xmx512m")
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH calls setUp.
public class FitBenchmark {
    private static final int DISTINCT_ROWS = 10_000;
    private static final double[] START = {4, 0.5, 1.5, 0.2, 1};

    @Param({"10000", "100000"})
    public int rows;

    private Fit fit;
    private Objective.Jacobian objective;
    private double[] residuals;
    private double[] jacobian;

    /** Reads a noisy damped wave. The long table repeats the short one, so that both runs take the same steps. */
    @Setup
    public void setUp() {
        RandomGenerator random = new SplittableRandom(1);
        double[] t = new double[rows];
        double[] y = new double[rows];
        for (int i = 0; i < rows; i++) {
            t[i] = i < DISTINCT_ROWS ? random.nextDouble(10) : t[i - DISTINCT_ROWS];
            y[i] = i < DISTINCT_ROWS
                    ? 5 * Math.exp(-0.3 * t[i]) * Math.cos(2 * t[i] + 0.5) + 1 + 0.1 * random.nextGaussian()
                    : y[i - DISTINCT_ROWS];
        }
        fit = Fit.of(
                Table.of(Map.of("t", t, "y", y)),
                "y = a*exp(-k*t)*cos(w*t + p) + c",
                Stream.of("a", "k", "w", "p", "c")
                        .map(name -> Variable.of(name, 0, 10))
                        .toArray(Variable[]::new));
        objective = (Objective.Jacobian) fit.newObjective();
        residuals = new double[rows];
        jacobian = new double[rows * START.length];
    }

    /** The residuals and the Jacobian at one point. */
    @Benchmark
    public double evaluation() {
        objective.residuals(START, residuals);
        objective.jacobian(START, jacobian);
        return residuals[0] + jacobian[0];
    }

    /** A run of a fixed number of evaluations, with the minimizer's linear algebra. */
    @Benchmark
    public double run() {
        return Thalweg.of(fit)
                .seed(1)
                .threads(1)
                .start(START)
                .maxEvaluations(40)
                .run()
                .f();
    }

    /** Prints the ratios. */
    public static void main(String[] arguments) throws Exception {
        Ratios ratios = Ratios.measure(FitBenchmark.class, arguments);
        ratios.print("100,000 rows over 10,000, residuals and Jacobian", "evaluation 100000", "evaluation 10000");
        ratios.print("100,000 rows over 10,000, a run of 40 evaluations", "run 100000", "run 10000");
    }
}
