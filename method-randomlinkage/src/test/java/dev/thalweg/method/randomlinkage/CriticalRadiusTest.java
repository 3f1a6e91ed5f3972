package dev.thalweg.method.randomlinkage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class CriticalRadiusTest {
    @Property(seed = "1")
    void aBallOfTheRadiusHasTheStatedVolume(
            @ForAll @IntRange(min = 1, max = 1000) int n,
            @ForAll @LongRange(min = 2, max = 1_000_000_000_000L) long m,
            @ForAll @DoubleRange(min = 0.01, max = 100) double sigma,
            @ForAll long seed) {
        double[] sides = new SplittableRandom(seed).doubles(n, 0.1, 2000).toArray();
        double r = new CriticalRadius(sides, sigma).at(m);

        assertThat(r).isFinite().isPositive();
        double logShare = logUnitBall(n)
                + Arrays.stream(sides).map(side -> Math.log(r / side)).sum();
        assertThat(logShare).isCloseTo(Math.log(sigma * Math.log((double) m) / m), within(1e-9));
    }

    @Property(seed = "2")
    void isFiniteWhereTheVolumeOverflowsOrVanishes(
            @ForAll @IntRange(min = 1, max = 1000) int n, @ForAll @IntRange(min = -100, max = 100) int exponent) {
        double[] sides = new double[n];
        Arrays.fill(sides, Math.pow(10, exponent));
        assertThat(new CriticalRadius(sides, 4).at(1000)).isFinite().isPositive();
    }

    @Test
    void matchesTheLengthAndTheAreaInOneAndTwoVariables() {
        double share = 2 * Math.log(50) / 50;
        assertThat(new CriticalRadius(new double[] {6}, 2).at(50)).isCloseTo(6 * share / 2, within(1e-14));
        CriticalRadius plane = new CriticalRadius(new double[] {3, 5}, 2);
        assertThat(plane.at(50)).isCloseTo(Math.sqrt(15 * share / Math.PI), within(1e-14));
        assertThat(plane.enlarged(50, 4)).isCloseTo(Math.sqrt(4 * 15 * share / Math.PI), within(1e-14));
    }

    @Test
    void isZeroUpToOnePoint() {
        CriticalRadius radius = new CriticalRadius(new double[] {1, 1}, 2);
        assertThat(radius.at(0)).isZero();
        assertThat(radius.at(1)).isZero();
    }

    /** By the recurrence V(n) = 2π/n · V(n − 2), which needs no Γ. */
    static double logUnitBall(int n) {
        double log = n % 2 == 1 ? Math.log(2) : 0;
        for (int d = n; d > 1; d -= 2) {
            log += Math.log(2 * Math.PI / d);
        }
        return log;
    }
}
