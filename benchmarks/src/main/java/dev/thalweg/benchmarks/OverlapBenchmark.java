package dev.thalweg.benchmarks;

import dev.thalweg.api.Data;
import dev.thalweg.api.Descent;
import dev.thalweg.api.Evaluator;
import dev.thalweg.api.LocalMinimizer;
import dev.thalweg.api.Meter;
import dev.thalweg.api.Objective;
import dev.thalweg.api.Problem;
import dev.thalweg.api.ProblemSet;
import dev.thalweg.api.Settings;
import dev.thalweg.engine.Catalog;
import dev.thalweg.engine.Thalweg;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The value and gradient of objective 6.1 on neighbour lists, against a loop over all pairs. The box is that of
 * {@code packing-3}, enlarged to keep its density.
 */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 2, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class OverlapBenchmark {
    private static final double DIAMETER_SQUARED = 28 * 28;

    @Param({"126", "1000"})
    public int circles;

    /**
     * The points of whole GENCAN searches from uniform starts, several if they are short; the later half of each, when the
     * circles have settled; or uniform points, each of which needs a new list.
     */
    @Param({"search", "settled", "unrelated"})
    public String points = "";

    private final List<double[]> path = new ArrayList<>();
    private Objective.Gradient objective = Objective.withGradient(x -> 0, (x, g) -> {});
    private double[] gradient = {};

    public OverlapBenchmark() {}

    public static void main(String[] arguments) throws Exception {
        Ratios ratios = Ratios.measure(OverlapBenchmark.class, arguments);
        for (String circles : List.of("126", "1000")) {
            for (String points : List.of("search", "settled", "unrelated")) {
                String which = circles + " " + points;
                ratios.print("All pairs / neighbour lists, " + which, "allPairs " + which, "neighbours " + which);
                OverlapBenchmark benchmark = new OverlapBenchmark();
                benchmark.circles = Integer.parseInt(circles);
                benchmark.points = points;
                benchmark.choosePoints();
                Ratios.printAlternating(21, benchmark::allPairs, benchmark::neighbours);
            }
        }
    }

    @Setup
    public void choosePoints() {
        Problem problem = problem();
        objective = (Objective.Gradient) problem.newObjective();
        gradient = new double[2 * circles];
        RandomGenerator random = new SplittableRandom(1);
        if (points.equals("unrelated")) {
            IntStream.range(0, 100).forEach(k -> path.add(problem.box().sample(random)));
        } else {
            for (int search = 0; search < Math.max(1, 1000 / circles); search++) {
                List<double[]> visited = search(problem, random);
                path.addAll(visited.subList(points.equals("settled") ? visited.size() / 2 : 0, visited.size()));
            }
        }
        if (allPairs() != neighbours()) {
            throw new IllegalStateException("The two loops compute different values");
        }
    }

    private List<double[]> search(Problem problem, RandomGenerator random) {
        List<double[]> visited = new ArrayList<>();
        Meter recorder = new Meter() {
            @Override
            public void observe(double[] x, double f) {
                visited.add(x.clone());
            }
        };
        Descent descent = Descent.from(problem.box().sample(random));
        Catalog.installed()
                .get(LocalMinimizer.class, "gencan")
                .minimize(Evaluator.of(objective, problem.box(), recorder), descent, Settings.DEFAULTS);
        return visited;
    }

    private Problem problem() {
        Data instance = Thalweg.of("packing-3").problem().recipe().orElseThrow().parameters();
        double scale = Math.sqrt(circles / 126.0);
        return Catalog.installed()
                .get(ProblemSet.class, "packing")
                .rebuild(instance.with("count", circles)
                        .with("width", 471 * scale)
                        .with("height", 196 * scale));
    }

    @Benchmark
    public double neighbours() {
        double sum = 0;
        for (double[] x : path) {
            sum += objective.valueAndGradient(x, gradient) + gradient[0];
        }
        return sum;
    }

    @Benchmark
    public double allPairs() {
        double sum = 0;
        for (double[] x : path) {
            sum += overAllPairs(x, gradient) + gradient[0];
        }
        return sum;
    }

    private static double overAllPairs(double[] x, double[] g) {
        Arrays.fill(g, 0);
        double sum = 0;
        for (int i = 0; i < x.length; i += 2) {
            double xi = x[i];
            double yi = x[i + 1];
            for (int j = i + 2; j < x.length; j += 2) {
                double dx = xi - x[j];
                double dy = yi - x[j + 1];
                double overlap = DIAMETER_SQUARED - (dx * dx + dy * dy);
                if (overlap > 0) {
                    sum += overlap * overlap;
                    g[i] -= 8 * overlap * dx;
                    g[i + 1] -= 8 * overlap * dy;
                    g[j] += 8 * overlap * dx;
                    g[j + 1] += 8 * overlap * dy;
                }
            }
        }
        return 2 * sum;
    }
}
