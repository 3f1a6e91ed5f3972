package dev.thalweg.benchmarks;

import dev.thalweg.api.Problem;
import dev.thalweg.engine.Counts;
import dev.thalweg.engine.Result;
import dev.thalweg.engine.Run;
import dev.thalweg.engine.Thalweg;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Shows that clustering is not quadratic: times whole runs of about 100,000 and 1,000,000 samples on one thread. The
 * arguments name the methods, by default {@code random-linkage}.
 */
public final class LinkageBenchmark {
    private static final int FEW = 100_000;
    private static final int MANY = 1_000_000;
    private static final int REPEATS = 5;

    private LinkageBenchmark() {}

    /** Prints the median times and their ratio. */
    public static void main(String[] args) {
        for (String method : args.length == 0 ? List.of("random-linkage") : List.of(args)) {
            for (String problem : List.of("A.21", "A.16")) {
                compare(method, Thalweg.of(problem).method(method).seed(1).threads(1));
            }
        }
    }

    private static void compare(String method, Run run) {
        Run few = run.maxEvaluations(budgetFor(run, FEW));
        Run many = run.maxEvaluations(budgetFor(run, MANY));
        List<Result> fewRuns = new ArrayList<>();
        List<Result> manyRuns = new ArrayList<>();
        for (int repeat = 0; repeat < REPEATS; repeat++) {
            fewRuns.add(few.run());
            manyRuns.add(many.run());
        }
        Problem problem = run.problem();
        System.out.printf(
                Locale.ROOT,
                "%s on %s (%d variables): %s; %s; ratio %.1f%n",
                method,
                problem.id(),
                problem.box().dimension(),
                describe(fewRuns),
                describe(manyRuns),
                medianSeconds(manyRuns) / medianSeconds(fewRuns));
    }

    /** Local searches spend evaluations too, so the budget is raised until it covers the samples. This also warms up. */
    private static long budgetFor(Run run, int samples) {
        long budget = samples;
        long missing = samples;
        while (missing > samples / 1000) {
            missing = samples - run.maxEvaluations(budget).run().counts().starts();
            budget += missing;
        }
        return budget;
    }

    private static String describe(List<Result> runs) {
        Counts counts = runs.get(0).counts();
        return String.format(
                Locale.ROOT,
                "%,d samples and %,d searches in %.3f s",
                counts.starts(),
                counts.localSearches(),
                medianSeconds(runs));
    }

    private static double medianSeconds(List<Result> runs) {
        return runs.stream()
                .mapToDouble(result -> result.elapsed().toNanos() / 1e9)
                .sorted()
                .toArray()[runs.size() / 2];
    }
}
