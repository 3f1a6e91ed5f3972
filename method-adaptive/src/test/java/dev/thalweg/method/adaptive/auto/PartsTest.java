package dev.thalweg.method.adaptive.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.api.Box;
import dev.thalweg.api.Data;
import dev.thalweg.api.Objective;
import dev.thalweg.api.Point;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The numerical parts of the moves, each against an answer that is known by construction. */
class PartsTest {
    @Property(seed = "1", tries = 50)
    void aBowlFindsTheBottomOfATiltedQuadratic(@ForAll @IntRange(min = 1, max = 5) int n, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] bottom = random.doubles(n, 0.4, 0.6).toArray();
        Archive archive = archive(n, random, u -> {
            double sum = Arrays.stream(u).sum() - Arrays.stream(bottom).sum();
            return 7 + Math.pow(Space.distance(u, bottom), 2) + 3 * sum * sum;
        });
        Bowl bowl = Objects.requireNonNull(Bowl.fit(Bowl.Shape.GENERAL, archive, archive.size()));
        assertThat(bowl.bottom()).containsExactly(bottom, within(1e-4));
        assertThat(bowl.unexplained()).isLessThan(1e-4);
    }

    @Property(seed = "2", tries = 50)
    void aFunnelFindsTheTipOfACone(@ForAll @IntRange(min = 2, max = 8) int n, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] tip = random.doubles(n, 0.4, 0.6).toArray();
        Archive archive = archive(n, random, u -> Space.distance(u, tip));
        assertThat(Funnel.centre(archive, archive.size())).containsExactly(tip, within(1e-4));
    }

    @Property(seed = "3", tries = 50)
    void aLineScanReachesTheLowestOfTenDips(@ForAll long seed) {
        LineScan scan = new LineScan(80, new SplittableRandom(seed));
        DoubleUnaryOperator ripples = u -> Math.pow(10 * u - 7, 2) - 3 * Math.cos(20 * Math.PI * u);
        scan.search(ripples, 0.2, ripples.applyAsDouble(0.2));
        assertThat(scan.lowestPoint()).isCloseTo(0.7, within(0.02));
        assertThat(scan.lowestValue()).isEqualTo(ripples.applyAsDouble(scan.lowestPoint()));
    }

    @Test
    void theEvolutionStrategyLearnsANarrowDiagonalValleyAcrossTrials() {
        Data state = EvolutionStrategy.start(new double[] {0.1, 0.2}, 0.1, 10);
        SplittableRandom random = new SplittableRandom(1);
        for (int generation = 0; generation < 120; generation++) {
            EvolutionStrategy strategy = new EvolutionStrategy(state, random);
            strategy.advance(u -> 1e6 * Math.pow(u[0] - u[1], 2) + Math.pow(u[0] + u[1] - 1.2, 2));
            state = strategy.state();
        }
        // The mean may have wandered into a mirror image of the cube.
        double[] mean = Arrays.stream(state.vector("mean")).map(Space::reflect).toArray();
        assertThat(mean).containsExactly(new double[] {0.6, 0.6}, within(1e-6));
    }

    @Test
    void theArchiveKeepsTheLowestOfEachBasinAndNoMoreThanItsCapacity() {
        Space space = new Space(Box.cube(1, 0, 1));
        Archive archive = new Archive(2);
        double[][] ends = {{0.5, 3}, {0.5, 2}, {0.5, 4}, {0.1, 9}, {0.9, 5}};
        for (double[] end : ends) {
            archive.add(new Basin(Point.of(new double[] {end[0]}, end[1]), space, 0));
        }
        assertThat(IntStream.range(0, archive.size())
                        .mapToObj(rank -> archive.get(rank).value()))
                .containsExactly(2.0, 5.0);
    }

    private static Archive archive(int n, SplittableRandom random, Objective function) {
        Box cube = Box.cube(n, 0, 1);
        Archive archive = new Archive(60);
        for (int k = 0; k < 60; k++) {
            double[] u = cube.sample(random);
            archive.add(new Basin(Point.of(u, function.value(u)), new Space(cube), 0));
        }
        return archive;
    }
}
