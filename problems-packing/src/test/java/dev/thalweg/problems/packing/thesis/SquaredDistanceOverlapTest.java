package dev.thalweg.problems.packing.thesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SquaredDistanceOverlapTest {
    private static final double RADIUS = 1.5;

    /** Objective 6.1 as it is printed. */
    private static double allPairs(double[] x) {
        double sum = 0;
        for (int i = 0; i < x.length; i += 2) {
            for (int j = 0; j < x.length; j += 2) {
                double squared = Math.pow(x[i] - x[j], 2) + Math.pow(x[i + 1] - x[j + 1], 2);
                sum += i == j ? 0 : Math.pow(Math.max(0, 4 * RADIUS * RADIUS - squared), 2);
            }
        }
        return sum;
    }

    /** From a heap to a thin gas, in boxes from a thread to a square. */
    private static double[] scatter(int count, SplittableRandom random) {
        double width = Math.pow(10, random.nextDouble(-1, 2.5));
        double height = random.nextInt(8) == 0 ? 0 : Math.pow(10, random.nextDouble(-1, 2));
        double[] x = new double[2 * count];
        Arrays.setAll(x, i -> random.nextDouble() * (i % 2 == 0 ? width : height));
        return x;
    }

    private static double[] plus(double[] x, double step, double[] v) {
        return IntStream.range(0, x.length).mapToDouble(i -> x[i] + step * v[i]).toArray();
    }

    @Test
    void twoCirclesOneApartGiveTheClosedForm() {
        assertThat(new SquaredDistanceOverlap(2, RADIUS).value(new double[] {0, 0, 1, 0}))
                .isEqualTo(2 * 8 * 8);
    }

    @Property(seed = "61")
    void aWalkGivesTheAllPairsValueAndTheBitsOfAFreshObjective(
            @ForAll @IntRange(min = 1, max = 80) int count, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        SquaredDistanceOverlap used = new SquaredDistanceOverlap(count, RADIUS);
        double[] x = scatter(count, random);
        double[] g = new double[x.length];
        double[] freshG = new double[x.length];
        for (int step = 0; step < 20; step++) {
            x = plus(x, random.nextDouble(0.4), random.doubles(x.length, -1, 1).toArray());
            double f = used.valueAndGradient(x, g);
            assertThat(f).isCloseTo(allPairs(x), within(1e-11 * (1 + f))).isEqualTo(used.value(x));
            assertThat(new SquaredDistanceOverlap(count, RADIUS).valueAndGradient(x, freshG))
                    .isEqualTo(f);
            assertThat(g).isEqualTo(freshG);
        }
    }

    @Property(seed = "62")
    void derivativesMatchCentralDifferences(@ForAll @IntRange(min = 1, max = 30) int count, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        SquaredDistanceOverlap objective = new SquaredDistanceOverlap(count, RADIUS);
        double[] x = scatter(count, random);
        double[] v = random.doubles(x.length, -1, 1).toArray();
        double h = 1e-7;
        double[] g = new double[x.length];
        double[] ahead = new double[x.length];
        double[] behind = new double[x.length];
        double[] product = new double[x.length];
        objective.gradient(x, g);
        objective.gradient(plus(x, h, v), ahead);
        objective.gradient(plus(x, -h, v), behind);
        objective.hessianProduct(x, v, product);

        double slope =
                IntStream.range(0, x.length).mapToDouble(i -> g[i] * v[i]).sum();
        assertThat(slope).isCloseTo((allPairs(plus(x, h, v)) - allPairs(plus(x, -h, v))) / (2 * h), within(1e-2));
        for (int i = 0; i < x.length; i++) {
            assertThat(product[i]).isCloseTo((ahead[i] - behind[i]) / (2 * h), within(1e-3));
        }
    }

    @Property(seed = "63")
    void aPriceIsTheValueWithOneCoordinateChanged(@ForAll @IntRange(min = 1, max = 40) int count, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        SquaredDistanceOverlap objective = new SquaredDistanceOverlap(count, RADIUS);
        double[] x = scatter(count, random);
        double f = objective.value(x);
        objective.anchor(x, f);
        for (int k = 0; k < 10; k++) {
            int i = random.nextInt(x.length);
            double[] changed = x.clone();
            changed[i] += random.nextDouble(-5, 5);
            objective.value(scatter(count, random));
            assertThat(objective.price(i, changed[i])).isCloseTo(allPairs(changed), within(1e-10 * (1 + f)));
        }
    }

    @Test
    void aHeapOfThousandsIsUndefinedInsteadOfFillingTheMemory() {
        assertThat(new SquaredDistanceOverlap(10_000, RADIUS).value(new double[20_000]))
                .isNaN();
    }
}
