package dev.thalweg.benchmarks;

import dev.thalweg.api.Data;
import dev.thalweg.api.Evaluator;
import dev.thalweg.api.Method;
import dev.thalweg.api.Objective;
import dev.thalweg.api.Problem;
import dev.thalweg.api.Trial;
import dev.thalweg.engine.Result;
import dev.thalweg.engine.Thalweg;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** What the gate adds to a value of A.10. The gated figure includes the cost of setting up a run. */
@State(Scope.Thread)
@Fork(3)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 7, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@OperationsPerInvocation(GateBenchmark.CALLS)
public class GateBenchmark {
    static final int CALLS = 500_000;
    private static final int POINTS = 1024;
    private static final int PAIRS = 81;

    private final Problem problem = Thalweg.of("A.10").problem();
    private final Objective objective = problem.newObjective();
    private final double[][] points = new double[POINTS][];

    public GateBenchmark() {
        RandomGenerator random = new SplittableRandom(1);
        Arrays.setAll(points, k -> problem.box().sample(random));
    }

    public static void main(String[] arguments) throws Exception {
        Ratios.measure(GateBenchmark.class, arguments).print("A.10 through the gate / a bare call", "gated", "bare");
        GateBenchmark benchmark = new GateBenchmark();
        Ratios.printAlternating(PAIRS, () -> benchmark.gated().f(), benchmark::bare);
    }

    @Benchmark
    public double bare() {
        double sum = 0;
        for (int k = 0; k < CALLS; k++) {
            sum += objective.value(points[k % POINTS]);
        }
        return sum;
    }

    @Benchmark
    public Result gated() {
        return Thalweg.of(problem)
                .method(new Calls())
                .seed(1)
                .threads(1)
                .maxEvaluations(CALLS)
                .run();
    }

    /** Spends the whole budget in its first trial. */
    private final class Calls implements Method {
        @Override
        public String id() {
            return "calls";
        }

        @Override
        public String description() {
            return "Evaluates the benchmark's points";
        }

        @Override
        public Data run(Trial trial) {
            Evaluator evaluator = trial.evaluator();
            double sum = 0;
            for (int k = 0; k < CALLS; k++) {
                sum += evaluator.value(points[k % POINTS]);
            }
            return Data.EMPTY.with("sum", sum);
        }
    }
}
