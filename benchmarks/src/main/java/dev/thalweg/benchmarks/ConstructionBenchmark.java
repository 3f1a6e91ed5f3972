package dev.thalweg.benchmarks;

import dev.thalweg.api.Descent;
import dev.thalweg.api.Evaluator;
import dev.thalweg.api.LocalMinimizer;
import dev.thalweg.api.LocalResult;
import dev.thalweg.api.Objective;
import dev.thalweg.api.Problem;
import dev.thalweg.api.ProblemSet;
import dev.thalweg.api.Recipe;
import dev.thalweg.api.Settings;
import dev.thalweg.engine.Catalog;
import dev.thalweg.engine.Result;
import dev.thalweg.engine.Run;
import dev.thalweg.engine.Thalweg;
import java.util.Locale;

/** Times one GRASP construction on 83 circles in the thesis's instance 1.1 with h = 1: by prices, and by full values. */
public final class ConstructionBenchmark {
    private static final int CIRCLES = 83;
    private static final int SEEDS = 3;

    private ConstructionBenchmark() {}

    /** Prints the two times for each seed, the values that they reached, and their ratio. */
    public static void main(String[] args) {
        Catalog catalog = Catalog.installed();
        Recipe recipe = catalog.problem("packing-1.1").recipe().orElseThrow();
        Problem priced = catalog.get(ProblemSet.class, "packing")
                .rebuild(recipe.parameters().with("count", CIRCLES));
        Objective objective = priced.newObjective();
        // The lambda hides the prices.
        Problem full =
                Problem.builder(priced.box()).objective(x -> objective.value(x)).build();
        construction(priced, 0).run();
        construction(full, 0).maxEvaluations(100_000).run();
        for (int seed = 1; seed <= SEEDS; seed++) {
            Result quick = construction(priced, seed).run();
            Result slow = construction(full, seed).run();
            System.out.printf(
                    Locale.ROOT,
                    "seed %d: priced %s; full %s; ratio %.1f%n",
                    seed,
                    describe(quick),
                    describe(slow),
                    (double) slow.elapsed().toNanos() / quick.elapsed().toNanos());
        }
    }

    /** One iteration whose local search does nothing is one construction. */
    private static Run construction(Problem problem, long seed) {
        return Thalweg.of(problem)
                .method("c-grasp-gencan")
                .local(new Stay())
                .set("step", 1)
                .set("iterations", 1)
                .maxLocalSearches(1)
                .threads(1)
                .seed(seed);
    }

    private static String describe(Result result) {
        return String.format(
                Locale.ROOT,
                "%.3f s, %,d evaluations, f = %.6g",
                result.elapsed().toNanos() / 1e9,
                result.counts().evaluations(),
                result.f());
    }

    private static final class Stay implements LocalMinimizer {
        @Override
        public String id() {
            return "stay";
        }

        @Override
        public String description() {
            return "Returns its start";
        }

        @Override
        public LocalResult minimize(Evaluator evaluator, Descent descent, Settings settings) {
            return LocalResult.of(descent.start(), descent.startValue().orElseThrow(), LocalResult.Ending.CUT_SHORT, 0);
        }
    }
}
