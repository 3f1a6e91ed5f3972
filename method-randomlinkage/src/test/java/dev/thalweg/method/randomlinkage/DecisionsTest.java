package dev.thalweg.method.randomlinkage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thalweg.api.Box;
import dev.thalweg.api.Data;
import dev.thalweg.api.Descent;
import dev.thalweg.api.Evaluator;
import dev.thalweg.api.LocalMinimizer;
import dev.thalweg.api.LocalResult;
import dev.thalweg.api.Method;
import dev.thalweg.api.Objective;
import dev.thalweg.api.Point;
import dev.thalweg.api.Problem;
import dev.thalweg.api.ProblemBuilder;
import dev.thalweg.api.Settings;
import dev.thalweg.api.Trial;
import dev.thalweg.engine.Listener;
import dev.thalweg.engine.Result;
import dev.thalweg.engine.Run;
import dev.thalweg.engine.SearchRecord;
import dev.thalweg.engine.Status;
import dev.thalweg.engine.Thalweg;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Whole runs, in rounds of any width, search from the samples that the {@link Textbook} picks, in the same order. */
class DecisionsTest {
    private static final int SAMPLES = 480;

    /** Has ties, many valleys and an undefined region. */
    private static final Objective RUGGED = x -> Math.cos(x[0]) > 0.9
            ? Double.NaN
            : Math.rint(
                    200 * Arrays.stream(x).map(v -> Math.sin(2 * v) + 0.02 * v).sum());

    @Property(seed = "4", tries = 60)
    void randomLinkage(
            @ForAll @IntRange(min = 1, max = 6) int n,
            @ForAll @DoubleRange(min = 0.2, max = 5) double sigma,
            @ForAll boolean scaled,
            @ForAll @IntRange(min = 1, max = 40) int batch,
            @ForAll long seed) {
        Box box = box(n, seed);
        List<Point> samples = samples(box, seed);
        Run run = run(new RandomLinkage(), box, seed).set("sigma", sigma).set("scaled", scaled);

        List<Point> starts = starts(run.batch(batch).maxEvaluations(3 * SAMPLES));

        assertThat(starts.stream().filter(samples::contains))
                .isNotEmpty()
                .containsExactlyElementsOf(new Textbook(box, scaled, sigma, samples).randomLinkage());
    }

    @Property(seed = "5", tries = 80)
    void densityClusteringAndSingleLinkage(
            @ForAll boolean density,
            @ForAll @IntRange(min = 1, max = 5) int n,
            @ForAll @DoubleRange(min = 0.05, max = 3) double sigma,
            @ForAll @IntRange(min = 10, max = 80) int size,
            @ForAll @IntRange(min = 1, max = 10) int keepOneIn,
            @ForAll boolean scaled,
            @ForAll @IntRange(min = 1, max = 40) int batch,
            @ForAll long seed) {
        Box box = box(n, seed);
        Run run = run(density ? new DensityClustering() : new SingleLinkage(), box, seed)
                .set("sigma", sigma)
                .set("scaled", scaled)
                .set("samples", size)
                .set("gamma", 1.0 / keepOneIn);
        List<Point> expected = new Textbook(box, scaled, sigma, samples(box, seed))
                .rounds(density, size, keepOneIn, start -> Snap.end(Evaluator.of(RUGGED, box), start));

        List<Point> starts = starts(run.batch(batch).maxEvaluations(3 * SAMPLES));

        assertThat(starts).doesNotHaveDuplicates().startsWith(expected.toArray(Point[]::new));
    }

    @Test
    void aGivenStartIsSearchedFromFirstAndOnce() {
        Box box = Box.cube(2, -6, 6);
        Point given = Point.of(new double[] {0.8, 0.8}, RUGGED.value(new double[] {0.8, 0.8}));
        for (Method method : List.of(new DensityClustering(), new SingleLinkage(), new RandomLinkage())) {
            assertThat(starts(run(method, box, 1).start(given.x()).maxEvaluations(1000)))
                    .startsWith(given)
                    .containsOnlyOnce(given);
        }
    }

    @Test
    void forgettingBeginsAnew() {
        Box box = Box.cube(2, -6, 6);
        List<Point> samples = samples(box, 1);
        List<Point> expected = new ArrayList<>();
        for (int from = 0; from < SAMPLES; from += 160) {
            expected.addAll(new Textbook(box, true, 2, samples.subList(from, from + 160)).randomLinkage());
        }
        assertThat(starts(run(new RandomLinkage(), box, 1).set("memory", 160).maxEvaluations(3 * SAMPLES)))
                .startsWith(expected.toArray(Point[]::new));
    }

    @Test
    void independentSearchesRunAtOnce() {
        for (Run run : List.of(
                run(new RandomLinkage(), Box.cube(3, -9, 9), 1),
                run(new SingleLinkage(), Box.cube(3, -9, 9), 1).set("parallel", true))) {
            CountDownLatch two = new CountDownLatch(2);
            List<Boolean> met = Collections.synchronizedList(new ArrayList<>());
            Snap waiting = new Snap() {
                @Override
                public LocalResult minimize(Evaluator evaluator, Descent descent, Settings settings) {
                    two.countDown();
                    met.add(await(two));
                    return super.minimize(evaluator, descent, settings);
                }
            };
            run.local(waiting).batch(8).threads(8).maxLocalSearches(8).run();
            assertThat(met).hasSize(8).containsOnly(true);
        }
    }

    private static boolean await(CountDownLatch latch) {
        try {
            return latch.await(20, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    @Test
    void stopsSoonerOnACostlyObjective() {
        ProblemBuilder flat = Problem.builder(Box.cube(1, 0, 1)).objective(x -> 1);
        Run usual = Thalweg.of(flat.build()).method(new RandomLinkage()).seed(1);
        Run costly =
                Thalweg.of(flat.costly().build()).method(new RandomLinkage()).seed(1);

        // On a plateau every sample starts a search. The rule is tested between rounds, which grow by a quarter.
        assertThat(usual.run().counts().localSearches()).isBetween(200L, 400L);
        assertThat(costly.run().counts().localSearches()).isBetween(10L, 20L);
    }

    @Test
    void moreSamplesThanCanBeKeptAreRefused() {
        Run run = run(new SingleLinkage(), Box.cube(1000, 0, 1), 1);
        assertThatThrownBy(run.set("samples", 1_000_000)::run).hasMessageContaining("lower the option samples");
        assertThatThrownBy(run.set("memory", 1_000_000)::run).hasMessageContaining("lower the option memory");
    }

    @Test
    void endlessSamplingEndsAndSaysWhy() {
        for (Method method : List.of(new DensityClustering(), new SingleLinkage(), new RandomLinkage())) {
            Result result = Thalweg.minimize(
                            x -> Arrays.stream(x).map(v -> v * v).sum(), Box.cube(12, -1, 2))
                    .method(method)
                    .seed(1)
                    .maxLocalSearches(30)
                    .run();

            assertThat(result.status()).isIn(Status.MAX_LOCAL, Status.NO_NEW_SEARCH);
            assertThat(result.counts().evaluations()).isLessThan(2_000_000);
            assertThat(result.f()).isLessThan(1e-8);
        }
    }

    /** Widths differ, and the second variable is fixed. */
    private static Box box(int n, long seed) {
        double[] upper = new SplittableRandom(seed).doubles(n + 1, 3, 15).toArray();
        upper[1] = 0;
        return Box.of(new double[n + 1], upper);
    }

    private static Run run(Method method, Box box, long seed) {
        return Thalweg.minimize(RUGGED, box).method(method).local(new Snap()).seed(seed);
    }

    /** Returns the seed's uniform starts, from a method that searches from every one. */
    private static List<Point> samples(Box box, long seed) {
        Method uniform = new Method() {
            @Override
            public String id() {
                return "uniform";
            }

            @Override
            public String description() {
                return "Descends from each uniform start";
            }

            @Override
            public Data run(Trial trial) {
                trial.descend(trial.start(trial.index()));
                return Data.EMPTY;
            }
        };
        return starts(run(uniform, box, seed).maxLocalSearches(SAMPLES));
    }

    private static List<Point> starts(Run run) {
        List<Point> starts = new ArrayList<>();
        run.listener(new Listener() {
                    @Override
                    public void onLocalSearch(SearchRecord search) {
                        double f = RUGGED.value(search.start());
                        starts.add(Point.of(search.start(), Double.isNaN(f) ? Double.POSITIVE_INFINITY : f));
                    }
                })
                .run();
        return starts;
    }

    /** A cheap stand-in for a local search: it tries the nearest point with whole coordinates. */
    private static class Snap implements LocalMinimizer {
        @Override
        public String id() {
            return "snap";
        }

        @Override
        public String description() {
            return "Tries the nearest point with whole coordinates";
        }

        @Override
        public LocalResult minimize(Evaluator evaluator, Descent descent, Settings settings) {
            double f = descent.startValue().orElseGet(() -> evaluator.value(descent.start()));
            Point end = end(evaluator, Point.of(descent.start(), f));
            return LocalResult.of(end.x(), end.f(), LocalResult.Ending.CONVERGED, 1);
        }

        static Point end(Evaluator evaluator, Point start) {
            double[] x = Arrays.stream(start.x()).map(Math::rint).toArray();
            evaluator.box().clamp(x);
            double f = evaluator.value(x);
            return f < start.f() ? Point.of(x, f) : start;
        }
    }
}
