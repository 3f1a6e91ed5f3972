package dev.thalweg.problems.packing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.api.InvalidInputException;
import dev.thalweg.engine.Cancellation;
import dev.thalweg.engine.Result;
import dev.thalweg.engine.Run;
import dev.thalweg.engine.Status;
import dev.thalweg.engine.Thalweg;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PackTest {
    private static Packing briefly(Pack pack) {
        return pack.solve(run -> run.seed(1).threads(1).maxEvaluations(4000));
    }

    private static Packing patiently(Pack pack) {
        return pack.solve(run -> run.seed(1).maxEvaluations(3_000_000));
    }

    /** A width of 0 stands for a round container, whose radius is then the height. */
    private static Pack in(double width, double height) {
        return width == 0 ? Pack.inCircle(height) : Pack.inBox(width, height);
    }

    /** Every pair and every wall, with none of the product's code. */
    private static void assertValid(Packing packing, double width, double height, double gap) {
        double r = packing.radius();
        double[][] centers = packing.centers();
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < centers.length; i++) {
            double x = centers[i][0];
            double y = centers[i][1];
            double toWall =
                    width == 0 ? height - Math.hypot(x, y) : Math.min(Math.min(x, width - x), Math.min(y, height - y));
            least = Math.min(least, toWall - r);
            for (int j = 0; j < i; j++) {
                double dx = (x - centers[j][0]) / r;
                double dy = (y - centers[j][1]) / r;
                least = Math.min(least, (Math.sqrt(dx * dx + dy * dy) - 2) * r - gap);
            }
        }
        assertThat(r).isPositive();
        assertThat(least / r).isGreaterThanOrEqualTo(-1e-9);
        assertThat(centers.length).isEqualTo(packing.count()).isGreaterThanOrEqualTo(packing.latticeCount());
        assertThat(r).isGreaterThanOrEqualTo(packing.latticeRadius() * (1 - 1e-9));
    }

    @Property(seed = "6", tries = 150)
    void everyPackingIsValid(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double unit = Math.pow(10, random.nextInt(-30, 30));
        double width = random.nextInt(3) == 0 ? 0 : unit * random.nextDouble(1.5, 25);
        double height = unit * random.nextDouble(0.9, 8);
        double gap = random.nextBoolean() ? 0 : unit * random.nextDouble(0.1);
        Pack pack = in(width, height).gap(gap);
        int question = random.nextInt(3);
        pack = question == 0 ? pack : pack.radius(unit);
        pack = question == 1 ? pack : pack.count(random.nextInt(1, 40));
        long budget = 1L << random.nextInt(13);
        assertValid(pack.solve(run -> run.seed(seed).threads(1).maxEvaluations(budget)), width, height, gap);
    }

    @Property(seed = "7", tries = 15)
    void scalingOrSwappingTheSidesKeepsTheCount(
            @ForAll @IntRange(min = 20, max = 110) int width, @ForAll @IntRange(min = 20, max = 70) int height) {
        UnaryOperator<Run> options = run -> run.seed(1).threads(1).maxEvaluations(30_000);
        int count =
                Pack.inBox(width / 10.0, height / 10.0).radius(1).solve(options).count();
        assertThat(Pack.inBox(height / 10.0, width / 10.0)
                        .radius(1)
                        .solve(options)
                        .count())
                .isEqualTo(count);
        assertThat(Pack.inBox(100 * width, 100 * height)
                        .radius(1000)
                        .solve(options)
                        .count())
                .isEqualTo(count);
    }

    @ParameterizedTest
    @CsvSource({
        "4, 4, 1, 0, 4",
        "0.6, 0.2, 0.1, 0, 3",
        "5, 5, 1, 1, 4",
        "2, 2, 1, 0, 1",
        "2, 1000, 1, 0, 500",
        "0, 1, 1, 0, 1",
        "0, 2, 1, 0, 2",
        "0, 0.3, 0.1, 0, 7",
        "4, 4, 1, 1e50, 1"
    })
    void anExactFitIsFoundAndProvenAtOnce(double width, double height, double radius, double gap, int count) {
        Packing packing = in(width, height).radius(radius).gap(gap).solve(run -> run.time(Duration.ofMinutes(1)));
        assertValid(packing, width, height, gap);
        assertThat(packing.count()).isEqualTo(count);
        assertThat(packing.isProven()).isTrue();
        assertThat(packing.result().counts().evaluations()).isOne();
    }

    @Test
    void anExactFitOffEveryLatticeIsFound() {
        // Eight circles in a circle: seven around one.
        double container = 1 + 1 / Math.sin(Math.PI / 7);
        Packing packing = patiently(Pack.inCircle(container).radius(1).count(8));
        assertValid(packing, 0, container, 0);
        assertThat(packing.fits()).isTrue();
        assertThat(packing.latticeCount()).isEqualTo(7);
    }

    @Test
    void theLargestRadiusHasFullPrecision() {
        double threeInASquare = 1 / (2 + (Math.sqrt(2) + Math.sqrt(6)) / 2);
        double fiveInACircle = 1 / (1 + 1 / Math.sin(Math.PI / 5));
        assertThat(briefly(Pack.inBox(1, 1).count(3)).radius()).isCloseTo(threeInASquare, within(1e-13));
        assertThat(briefly(Pack.inCircle(1).count(5)).radius()).isCloseTo(fiveInACircle, within(1e-13));
        assertThat(briefly(Pack.inBox(3, 1).count(1)).radius()).isEqualTo(0.5);
        assertThat(briefly(Pack.inCircle(1).count(2).gap(0.2)).radius()).isCloseTo(0.45, within(1e-13));
    }

    @ParameterizedTest
    @CsvSource({"square, 1, 13", "square, 1, 29", "square, 1, 47", "circle, 0, 23", "circle, 0, 50"})
    void reachesTheRecordRadius(String table, double width, int count) throws IOException {
        double record = Packomania.radii(table).get(count);
        Packing packing = patiently(in(width, 1).count(count).target(record * (1 - 1e-6)));
        assertValid(packing, width, 1, 0);
        assertThat(packing.radius()).isCloseTo(record, within(1e-6 * record));
    }

    @Test
    void packsOneMoreThanTheThesis() {
        Packing packing = patiently(Pack.inBox(160, 80).radius(6).target(92));
        assertValid(packing, 160, 80, 0);
        assertThat(packing.count()).isEqualTo(92);
        assertThat(packing.density()).isCloseTo(92 * Math.PI * 36 / (160 * 80), within(1e-12));
        // Fifteen upright rows of six.
        assertThat(packing.latticeCount()).isEqualTo(90);
    }

    @Test
    void aGapFarWiderThanTheCirclesIsKept() {
        // Eight points in a unit square can be 0.5176 apart.
        Packing packing = patiently(Pack.inBox(1, 1).radius(1e-5).gap(0.517).count(8));
        assertValid(packing, 1, 1, 0.517);
        assertThat(packing.fits()).isTrue();
    }

    @Test
    void notFoundIsNotCalledImpossible() {
        // Ten circles need a side of 6.747, which no simple bound shows.
        Packing packing = Pack.inBox(6.7, 6.7).radius(1).count(10).solve(run -> run.seed(1));
        assertThat(packing.fits()).isFalse();
        assertThat(packing.isProven()).isFalse();
        assertThat(packing.count()).isEqualTo(9);
        assertThat(packing.toString())
                .contains("No way to fit 10 circles was found")
                .doesNotContain("cannot");
        assertThat(packing.result().reason()).contains("no limit");
    }

    @Test
    void aCountAboveTheBoundIsRefutedAtOnce() {
        Packing packing = Pack.inBox(10, 10).radius(1).count(40).solve();
        assertThat(packing.fits()).isFalse();
        assertThat(packing.toString()).contains("40 circles cannot fit");
        assertThat(packing.result().counts().evaluations()).isOne();
    }

    @Test
    void aCircleThatIsTooBigGivesNoneAndTheReason() {
        Packing packing = Pack.inBox(10, 3).radius(2).solve();
        assertThat(packing.centers()).isEmpty();
        assertThat(packing.toString()).contains("too big", "at most 1.5");
    }

    @Test
    void aRunCancelledBeforeItStartsGivesTheLattice() {
        Cancellation cancellation = new Cancellation();
        cancellation.cancel();
        Packing packing = Pack.inCircle(1).count(10_000).solve(run -> run.cancelledBy(cancellation));
        assertValid(packing, 0, 1, 0);
        assertThat(packing.count()).isEqualTo(10_000);
        assertThat(packing.density()).isGreaterThan(0.88);
        assertThat(packing.result().status()).isEqualTo(Status.CANCELLED);
    }

    @Test
    void aFewCirclesInAVastContainerFitAtOnce() {
        assertValid(Pack.inBox(1e6, 9e5).radius(1).count(50).solve(), 1e6, 9e5, 0);
        assertValid(Pack.inCircle(5e5).radius(1).count(50).solve(), 0, 5e5, 0);
    }

    @Test
    void refusesWhatItCannotAnswer() {
        Map<String, Runnable> refusals = Map.of(
                "width", () -> Pack.inBox(0, 1),
                "above 0", () -> Pack.inCircle(1).radius(Double.NaN),
                "gap", () -> Pack.inCircle(1).gap(-1),
                "from 1 to 100000", () -> Pack.inCircle(1).count(100_001),
                "limit is 100000", () -> Pack.inBox(1000, 1000).radius(0.01).solve(),
                "million radii", () -> Pack.inBox(1e9, 1).count(3).solve(),
                "Lower the gap", () -> Pack.inBox(1, 1).count(100).gap(0.5).solve(),
                "Give a radius", () -> Pack.inBox(1, 1).solve());
        refusals.forEach((cause, call) -> assertThatThrownBy(call::run)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause));
    }

    @Test
    void threadsChangeNothingAndAResumedRunEndsTheSame(@TempDir Path folder) {
        Run run = Pack.inCircle(1).count(21).newRun().seed(3).maxEvaluations(60_000);
        Packing unbroken = Packing.of(run.threads(1).run()).orElseThrow();
        Result broken = run.threads(4)
                .saveTo(folder)
                .onProgress(progress -> {
                    if (progress.evaluations() > 20_000) {
                        progress.cancel();
                    }
                })
                .run();
        Packing resumed = Packing.of(Thalweg.resume(folder).run()).orElseThrow();
        assertThat(broken.status()).isEqualTo(Status.CANCELLED);
        assertThat(resumed.centers()).isDeepEqualTo(unbroken.centers());
        assertThat(resumed.result().counts()).isEqualTo(unbroken.result().counts());
        assertThat(resumed.result().warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"multistart, relaxation", "basin-hopping, gencan", "auto, relaxation"})
    void otherMethodsAndMinimizersApply(String method, String local) {
        // The thesis's instance 2, whose best lattice holds fewer.
        Packing packing = Pack.inBox(1200, 800)
                .radius(101)
                .count(23)
                .solve(run -> run.method(method).local(local).seed(1).maxEvaluations(1_000_000));
        assertValid(packing, 1200, 800, 0);
        assertThat(packing.fits()).isTrue();
        assertThat(packing.result().counts().localSearches()).isPositive();
    }
}
