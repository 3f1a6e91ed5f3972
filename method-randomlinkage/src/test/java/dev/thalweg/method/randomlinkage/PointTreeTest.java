package dev.thalweg.method.randomlinkage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.api.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PointTreeTest {
    @Property(seed = "3", tries = 40)
    void findsALowerPointJustWhenAScanDoes(@ForAll @IntRange(min = 1, max = 8) int n, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] sides = random.doubles(n, 0.05, 1).toArray();
        PointTree tree = new PointTree(sides);
        List<Point> all = new ArrayList<>();
        for (int k = 0; k < 600; k++) {
            double[] x = Arrays.stream(sides).map(random::nextDouble).toArray();
            double f = random.nextInt(100);
            double nearest = all.stream()
                    .filter(p -> p.f() < f)
                    .mapToDouble(p -> distance(p.x(), x))
                    .min()
                    .orElse(100);

            assertThat(tree.distanceToLower(x, f, nearest * (1 - 1e-9))).isEqualTo(PointTree.NONE);
            if (nearest < 100) {
                assertThat(tree.distanceToLower(x, f, nearest * (1 + 1e-12))).isCloseTo(nearest, within(1e-9));
            }
            tree.add(x, f);
            all.add(Point.of(x, f));
        }
    }

    @Test
    void holdsManyCopiesOfOnePoint() {
        PointTree tree = new PointTree(new double[] {1, 1});
        for (int k = 1000; k > 0; k--) {
            tree.add(new double[] {1, 0.25}, k);
        }
        assertThat(tree.distanceToLower(new double[] {0.5, 0.25}, 2, 0.5)).isEqualTo(0.5);
        assertThat(tree.distanceToLower(new double[] {0.5, 0.25}, 1, 0.5)).isEqualTo(PointTree.NONE);
    }

    private static double distance(double[] a, double[] b) {
        return org.apache.commons.math3.util.MathArrays.distance(a, b);
    }
}
