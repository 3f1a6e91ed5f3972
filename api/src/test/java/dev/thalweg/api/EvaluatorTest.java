package dev.thalweg.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;

class EvaluatorTest {
    private static final Box BOX = Box.of(new double[] {0, -1, 2}, new double[] {1, 1, 2});

    private static double guarded(double[] x) {
        assertThat(BOX.contains(x)).isTrue();
        return Math.exp(x[0]) * Math.sin(x[1]) + x[2];
    }

    @Property(seed = "1")
    void differencesStayInTheBoxAndMatchTheClosedForm(
            @ForAll @DoubleRange(min = 0, max = 1) @Scale(9) double a,
            @ForAll @DoubleRange(min = -1, max = 1) @Scale(9) double b) {
        Evaluator evaluator = Evaluator.of(EvaluatorTest::guarded, BOX);
        double[] x = {a, b, 2};
        double[] exact = {Math.exp(a) * Math.sin(b), Math.exp(a) * Math.cos(b), 0};
        double[] g = new double[3];
        double f = evaluator.valueAndGradient(x, g);
        assertThat(g).containsExactly(exact, within(1e-6));
        assertThat(evaluator.accurateGradient(x, f, g)).isTrue();
        assertThat(g).containsExactly(exact, within(2e-9));
        assertThat(evaluator.probeGradient(x, g)).isTrue();
        assertThat(g).containsExactly(exact, within(2e-9));
    }

    @Test
    void aDifferenceTurnsAwayFromAnUndefinedSide() {
        Evaluator evaluator = Evaluator.of(x -> x[0] > 0.5 ? Double.NaN : 3 * x[0], Box.cube(1, 0, 1));
        double[] g = new double[1];
        assertThat(evaluator.gradient(new double[] {0.5}, 1.5, g)).isTrue();
        assertThat(g[0]).isCloseTo(3, within(1e-6));
    }

    @Test
    void residualsGetAJacobianByDifferences() {
        Evaluator evaluator = Evaluator.of(
                new Objective.Residuals() {
                    @Override
                    public int residualCount() {
                        return 2;
                    }

                    @Override
                    public void residuals(double[] x, double[] r) {
                        r[0] = x[0] * x[1];
                        r[1] = x[0] - 3 * x[1];
                    }
                },
                Box.cube(2, 0, 2));
        double[] x = {2, 1};
        double[] r = new double[2];
        double[] jacobian = new double[4];
        assertThat(evaluator.residuals(x, r)).isEqualTo(5);
        assertThat(evaluator.jacobian(x, r, jacobian)).isTrue();
        assertThat(jacobian).containsExactly(new double[] {1, 2, 1, -3}, within(1e-6));
    }

    @Test
    void everyUndefinedValueIsPositiveInfinity() {
        for (double undefined : new double[] {Double.NaN, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY}) {
            assertThat(Evaluator.of(x -> undefined, BOX).value(BOX.center())).isEqualTo(Double.POSITIVE_INFINITY);
        }
    }

    @Test
    void aPointOutsideTheBoxNeverReachesTheObjective() {
        Evaluator evaluator = Evaluator.of(EvaluatorTest::guarded, BOX);
        for (double[] x : new double[][] {{Math.nextUp(1.0), 0, 2}, {Double.NaN, 0, 2}, {0, 0}}) {
            assertThatThrownBy(() -> evaluator.value(x)).hasMessageContaining("outside the box");
        }
    }

    @Test
    void anObjectiveCannotChangeTheCallersPoint() {
        double[] x = BOX.center();
        Evaluator.of(argument -> argument[0] = 99, BOX).value(x);
        assertThat(x).isEqualTo(BOX.center());
    }

    @Test
    void asManyPricesAsVariablesCountAsOneValue() {
        AtomicInteger charged = new AtomicInteger();
        Meter meter = new Meter() {
            @Override
            public void charge(int values, int gradients, int hessianGradients) {
                charged.addAndGet(values);
            }
        };
        Evaluator evaluator = Evaluator.of(
                new Objective.Pricing() {
                    @Override
                    public double value(double[] x) {
                        throw new AssertionError("a price needs no full evaluation");
                    }

                    @Override
                    public void anchor(double[] x, double f) {}

                    @Override
                    public double price(int i, double coordinate) {
                        return coordinate;
                    }
                },
                BOX,
                meter);
        evaluator.anchor(BOX.center(), 0);
        IntStream.range(0, 7).forEach(k -> evaluator.price(0, 0.25));
        assertThat(charged).hasValue(3);
    }
}
