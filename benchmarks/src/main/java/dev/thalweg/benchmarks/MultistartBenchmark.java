package dev.thalweg.benchmarks;

import dev.thalweg.api.KnownOptimum;
import dev.thalweg.api.Problem;
import dev.thalweg.engine.Result;
import dev.thalweg.engine.Run;
import dev.thalweg.engine.Thalweg;
import dev.thalweg.problems.classic.ClassicProblems;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** How far Multistart over GENCAN gets on the 52 problems with 2,000 searches, and how soon it packs packing-1.5. */
public final class MultistartBenchmark {
    private MultistartBenchmark() {}

    public static void main(String[] arguments) {
        // Packing goes first, so that its first seed meets a cold JVM, as a user does.
        for (int seed = 1; seed <= 5; seed++) {
            Result result = multistart(Thalweg.of("packing-1.5"), seed)
                    .time(Duration.ofSeconds(20))
                    .target(1e-6)
                    .run();
            System.out.printf(
                    Locale.ROOT,
                    "packing-1.5, seed %d: f = %.2g after %d searches and %.2f s%n",
                    seed,
                    result.f(),
                    result.counts().localSearches(),
                    result.elapsed().toMillis() / 1e3);
        }
        List<Problem> problems =
                Objects.requireNonNull(new ClassicProblems().suites().get("thesis"));
        List<String> missed = problems.stream()
                .filter(problem -> !solves(problem))
                .map(Problem::id)
                .toList();
        System.out.println("2,000 searches with seed 1 solve " + (problems.size() - missed.size()) + " of "
                + problems.size() + ", and miss " + missed);
    }

    private static boolean solves(Problem problem) {
        KnownOptimum known = problem.knownOptimum().orElseThrow();
        double success = known.value() + known.tolerance();
        return multistart(Thalweg.of(problem), 1)
                        .maxLocalSearches(2000)
                        .target(success)
                        .run()
                        .f()
                <= success;
    }

    private static Run multistart(Run run, int seed) {
        return run.method("multistart").local("gencan").seed(seed);
    }
}
