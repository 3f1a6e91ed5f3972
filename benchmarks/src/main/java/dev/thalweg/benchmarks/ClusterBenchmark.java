package dev.thalweg.benchmarks;

import dev.thalweg.api.Box;
import dev.thalweg.api.Data;
import dev.thalweg.api.Method;
import dev.thalweg.api.Objective;
import dev.thalweg.api.Option;
import dev.thalweg.api.Outcome;
import dev.thalweg.api.Problem;
import dev.thalweg.api.ProblemSet;
import dev.thalweg.api.Search;
import dev.thalweg.api.SearchContext;
import dev.thalweg.api.Trial;
import dev.thalweg.engine.Catalog;
import dev.thalweg.engine.Cluster;
import dev.thalweg.engine.Result;
import dev.thalweg.engine.Run;
import dev.thalweg.engine.Thalweg;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/**
 * What many workers gain on an objective that sleeps, and what Spark costs. The argument is {@code threads}, or a Spark
 * master with 8 slots, for which build with {@code -Pspark}. The times are sleeps and waits, which JMH has no need to guard.
 */
public final class ClusterBenchmark {
    private static final int SLOTS = 8;
    private static final int THREADS = 16;
    private static final int WIDE = 128;
    private static final int MANY_SLOTS = 1000;
    private static final Catalog CATALOG =
            Catalog.installed().with(new Sleepers()).with(new EvenRounds());

    private ClusterBenchmark() {}

    public static void main(String[] arguments) {
        String where = arguments.length > 0 ? arguments[0] : "threads";
        double alone = rate(multistart(100).batch(1).threads(1));
        print("evaluations a second, 1 thread", alone);
        if (where.equals("threads")) {
            print("16 threads / 1 thread", rate(multistart(4000).threads(THREADS)) / alone);
            return;
        }
        Path plugin = Path.of(System.getProperty("thalweg.root"), "runner-spark", "target", "plugin");
        try (Cluster spark = Cluster.of(CATALOG.withPlugins(plugin), "spark", Map.of("master", where))) {
            print("seconds to connect", seconds(rounds(0, 1, 1).on(spark)));
            print("Spark / 1 thread", rate(multistart(4000).on(spark)) / alone);
            measureRounds(spark);
            // The runner makes a task for each slot that it is told of, which shows the driver's load in a large
            // cluster.
            System.setProperty("spark.default.parallelism", String.valueOf(MANY_SLOTS));
        }
        try (Cluster spark = Cluster.of(CATALOG.withPlugins(plugin), "spark", Map.of("master", where))) {
            measureTasks(spark);
        }
    }

    private static void measureRounds(Cluster spark) {
        print(
                "ms a round of 8 empty trials, first 50",
                1000 * seconds(rounds(0, SLOTS, 50).on(spark)) / 50);
        print(
                "ms a round of 8 empty trials, next 50",
                1000 * seconds(rounds(0, SLOTS, 50).on(spark)) / 50);
        for (int millis : new int[] {10, 100, 1000}) {
            Run run = rounds(millis, SLOTS, Math.min(20, 2000 / millis));
            print(
                    "Spark / 8 threads, one trial of " + millis + " ms a slot",
                    rate(run.on(spark)) / rate(run.threads(SLOTS)));
        }
    }

    private static void measureTasks(Cluster spark) {
        rounds(0, MANY_SLOTS, 1).on(spark).run();
        Duration before = processorTime();
        print(
                "seconds a round of 1000 empty tasks",
                seconds(rounds(0, MANY_SLOTS, 2).on(spark)) / 2);
        print(
                "of which the driver's processor time",
                processorTime().minus(before).toMillis() / 2000.0);
    }

    private static Run multistart(int evaluations) {
        return sleeping(20).method("multistart").batch(WIDE).maxEvaluations(evaluations);
    }

    private static Run rounds(int millis, int width, int count) {
        return sleeping(millis)
                .method("even-rounds")
                .set("width", width)
                .batch(width)
                .maxEvaluations((long) width * count);
    }

    private static Run sleeping(int millis) {
        return Thalweg.of(CATALOG.problem("sleep-" + millis)).catalog(CATALOG).seed(1);
    }

    private static double rate(Run run) {
        Result result = run.run();
        return 1e9
                * (double) result.counts().evaluations()
                / (double) result.elapsed().toNanos();
    }

    private static double seconds(Run run) {
        long began = System.nanoTime();
        run.run();
        return (double) (System.nanoTime() - began) / 1e9;
    }

    private static Duration processorTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }

    private static void print(String label, double figure) {
        System.out.printf(Locale.ROOT, "%-50s %8.2f%n", label, figure);
    }

    /** A bowl in two variables, each of whose values takes N ms: {@code sleep-N}. */
    public static final class Sleepers implements ProblemSet {
        @Override
        public String id() {
            return "sleepers";
        }

        @Override
        public String description() {
            return "Objectives that sleep";
        }

        @Override
        public List<Problem> problems() {
            return IntStream.of(0, 10, 20, 100, 1000)
                    .mapToObj(Sleepers::sleeper)
                    .toList();
        }

        private static Problem sleeper(int millis) {
            Objective bowl = x -> {
                sleep(millis);
                return x[0] * x[0] + 3 * x[1] * x[1];
            };
            return Problem.builder(Box.cube(2, -1, 2))
                    .objective(bowl)
                    .id("sleep-" + millis)
                    .build();
        }

        private static void sleep(int millis) {
            long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
            for (long left = end - System.nanoTime(); left > 0; left = end - System.nanoTime()) {
                LockSupport.parkNanos(left);
            }
        }
    }

    /** One evaluation a trial, in rounds that do not grow. */
    public static final class EvenRounds implements Method {
        private static final Option<Integer> WIDTH = Option.integer("width", 1, MANY_SLOTS, "Trials in a round");

        @Override
        public String id() {
            return "even-rounds";
        }

        @Override
        public String description() {
            return "Random points in rounds of one width";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(WIDTH);
        }

        @Override
        public Data run(Trial trial) {
            trial.evaluator().value(trial.start(trial.index()));
            return Data.EMPTY;
        }

        @Override
        public Search newSearch(SearchContext context) {
            return new Search() {
                @Override
                public List<Data> plan(int width) {
                    return Collections.nCopies(
                            Math.min(width, context.settings().get(WIDTH)), Data.EMPTY);
                }

                @Override
                public void hear(Outcome outcome) {}

                @Override
                public Optional<String> reasonToStop() {
                    return Optional.empty();
                }
            };
        }
    }
}
