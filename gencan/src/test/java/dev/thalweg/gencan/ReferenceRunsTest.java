package dev.thalweg.gencan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.thalweg.api.Box;
import dev.thalweg.api.LocalResult.Ending;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Compares with runs of the authors' Fortran program (February 2005 release, gfortran 12.2, x86-64) at its own
 * tolerance of 1e-5. Its gradient counts here include those spent on Hessian products.
 */
class ReferenceRunsTest {
    private static final Map<String, ?> ORIGINAL = Map.of("tolerance", 1e-5);

    @ParameterizedTest
    @CsvSource({"2, 92, 6.3e-17", "100, 102, 3.1e-15", "1000, 103, 3.1e-14"})
    void extendedRosenbrock(int n, int gradients, double f) {
        Run run = new Run(Functions.rosenbrock(2), Box.cube(n, -2, 2), Functions.rosenbrockStart(n), ORIGINAL);
        assertEffort(run, 22, 28, gradients);
        assertThat(run.result.f()).isCloseTo(f, withinPercentage(5));
        assertThat(run.result.x()).containsOnly(new double[] {1}, within(1e-6));
    }

    @Test
    void chainedRosenbrockEndsAtItsLocalMinimum() {
        Run run = new Run(Functions.rosenbrock(1), Box.cube(100, -2, 2), Functions.rosenbrockStart(100), ORIGINAL);
        assertEffort(run, 203, 308, 2550);
        assertThat(run.result.f()).isCloseTo(3.986623854, within(1e-9));
    }

    @Test
    void wood() {
        double[] start = {-3, -1, -3, -1};
        Run run = new Run(Run.classic("wood").newObjective(), Box.cube(4, -3, 3), start, ORIGINAL);
        assertEffort(run, 26, 42, 109);
        assertThat(run.result.f()).isCloseTo(4.5e-13, withinPercentage(5));
    }

    @Test
    void quadraticEndsOn54Bounds() {
        Run run = new Run(Functions.quadratic(), Box.cube(100, -1, 1), new double[100], ORIGINAL);
        assertEffort(run, 8, 19, 44);
        assertThat(run.result.f()).isCloseTo(-5.266276101, within(1e-9));
        assertThat(Arrays.stream(run.result.x()).filter(t -> Math.abs(t) == 1)).hasSize(54);
    }

    @ParameterizedTest
    @CsvSource({"22, 1200, 800, 102, 7.200900195e10, 6.809191400e9", "30, 120, 120, 11, 1.100175927e7, 7.361246190e4"})
    void circlesEndAtTheSameLocalMinimum(int count, double width, double height, double r, double first, double last) {
        Box box = container(count, width, height, r);
        double[] start = starts(box, 1).get(0);
        assertThat(Functions.circles(r).value(start)).isCloseTo(first, withinPercentage(1e-7));
        assertThat(new Run(Functions.circles(r), box, start, ORIGINAL).result.f())
                .isCloseTo(last, withinPercentage(1e-7));
    }

    @Test
    void circlesCostAndSucceedAlikeOver200Starts() {
        Box box = container(22, 1200, 800, 102);
        List<Run> runs = starts(box, 200).stream()
                .map(start -> new Run(Functions.circles(102), box, start, ORIGINAL))
                .toList();
        assertThat(runs.stream().mapToInt(run -> run.result.iterations()).sum())
                .isCloseTo(200 * 70, withinPercentage(25));
        assertThat(runs.stream().mapToInt(run -> run.gradients).sum()).isCloseTo(200 * 707, withinPercentage(25));
        assertThat(runs.stream().filter(run -> run.result.f() < 1e-8)).hasSizeBetween(21, 27);
    }

    private static void assertEffort(Run run, int iterations, int values, int gradients) {
        assertThat(run.result.ending()).isEqualTo(Ending.CONVERGED);
        assertThat(run.result.iterations()).isCloseTo(iterations, withinPercentage(25));
        assertThat(run.values).isCloseTo(values, withinPercentage(25));
        assertThat(run.gradients).isCloseTo(gradients, withinPercentage(25));
    }

    private static Box container(int count, double width, double height, double radius) {
        double[] lower = new double[2 * count];
        double[] upper = new double[2 * count];
        Arrays.fill(lower, radius);
        Arrays.setAll(upper, i -> (i % 2 == 0 ? width : height) - radius);
        return Box.of(lower, upper);
    }

    /** The reference runs draw their starts from Park and Miller's generator. */
    private static List<double[]> starts(Box box, int count) {
        List<double[]> starts = new ArrayList<>();
        long z = 12345;
        while (starts.size() < count) {
            double[] x = new double[box.dimension()];
            for (int i = 0; i < x.length; i++) {
                z = 16807 * z % Integer.MAX_VALUE;
                x[i] = box.lower(i) + box.width(i) * z / Integer.MAX_VALUE;
            }
            starts.add(x);
        }
        return starts;
    }
}
