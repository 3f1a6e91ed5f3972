package dev.thalweg.problems.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.api.InvalidInputException;
import dev.thalweg.api.Objective;
import dev.thalweg.api.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.random.RandomGenerator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.special.Erf;

class RandomFormulaTest {
    private static final int N = 4;
    private static final Variable Y = Variable.array("y", 1, N, -2, 2);

    /** A formula, and its value by plain Java from the variables and the counters of the loops around it. */
    private record Sample(String text, ToDoubleBiFunction<double[], int[]> value) {}

    private record Unary(String pattern, DoubleUnaryOperator function) {}

    private record Binary(String pattern, DoubleBinaryOperator function) {}

    // Arguments are kept inside each function's domain and away from its poles.
    private static final List<Unary> UNARY = List.of(
            new Unary("sin(A)", Math::sin),
            new Unary("cos(A)", Math::cos),
            new Unary("tan(sin(A))", a -> Math.tan(Math.sin(a))),
            new Unary("asin(sin(A)/2)", a -> Math.asin(Math.sin(a) / 2)),
            new Unary("acos(sin(A)/2)", a -> Math.acos(Math.sin(a) / 2)),
            new Unary("atan(A)", Math::atan),
            new Unary("sinh(cos(A))", a -> Math.sinh(Math.cos(a))),
            new Unary("cosh(cos(A))", a -> Math.cosh(Math.cos(a))),
            new Unary("exp(tanh(A))", a -> Math.exp(Math.tanh(a))),
            new Unary("log(1 + A^2)", a -> Math.log(1 + a * a)),
            new Unary("log10(2 + sin(A))", a -> Math.log10(2 + Math.sin(a))),
            new Unary("sqrt(1 + abs(A))", a -> Math.sqrt(1 + Math.abs(a))),
            new Unary("erf(A)", Erf::erf),
            new Unary("(2 + cos(A))^-3", a -> Math.pow(2 + Math.cos(a), -3)),
            new Unary("(-A)", a -> -a));
    private static final List<Binary> BINARY = List.of(
            new Binary("(A + B)", (a, b) -> a + b),
            new Binary("(A - B)", (a, b) -> a - b),
            new Binary("(A * B)", (a, b) -> a * b),
            new Binary("(A / (2 + sin(B)))", (a, b) -> a / (2 + Math.sin(b))),
            new Binary("((2 + sin(A))^cos(B))", (a, b) -> Math.pow(2 + Math.sin(a), Math.cos(b))),
            new Binary("atan2(A, 2 + cos(B))", (a, b) -> Math.atan2(a, 2 + Math.cos(b))),
            new Binary("min(A, B)", Math::min),
            new Binary("max(A, B)", Math::max));

    private static Sample sample(RandomGenerator random, int depth, int loops) {
        int kind = depth == 0 ? 0 : random.nextInt(10);
        if (kind == 0) {
            return leaf(random, loops);
        }
        if (kind < 3) {
            return loop(random, sample(random, depth - 1, loops + 1), loops);
        }
        Sample a = sample(random, depth - 1, loops);
        if (kind < 5) {
            Unary f = UNARY.get(random.nextInt(UNARY.size()));
            return new Sample(
                    f.pattern.replace("A", "(" + a.text + ")"),
                    (y, i) -> f.function.applyAsDouble(a.value.applyAsDouble(y, i)));
        }
        Sample b = random.nextInt(8) == 0 ? a : sample(random, depth - 1, loops);
        Binary f = BINARY.get(random.nextInt(BINARY.size()));
        return new Sample(
                f.pattern.replace("A", a.text).replace("B", b.text),
                (y, i) -> f.function.applyAsDouble(a.value.applyAsDouble(y, i), b.value.applyAsDouble(y, i)));
    }

    private static Sample leaf(RandomGenerator random, int loops) {
        int k = random.nextInt(N);
        int loop = random.nextInt(Math.max(1, loops));
        return switch (random.nextInt(loops == 0 ? 3 : 6)) {
            case 0 -> new Sample("(" + (k - 1) + ")", (y, i) -> k - 1);
            case 1, 2 -> new Sample("y[" + (k + 1) + "]", (y, i) -> y[k]);
            case 3 -> new Sample("i" + loop, (y, i) -> i[loop]);
            case 4 -> new Sample("y[i" + loop + "]", (y, i) -> y[i[loop] - 1]);
            default -> new Sample("y[5 - i" + loop + "]", (y, i) -> y[4 - i[loop]]);
        };
    }

    private static Sample loop(RandomGenerator random, Sample body, int level) {
        boolean product = random.nextInt(3) == 0;
        boolean triangular = level > 0 && random.nextBoolean();
        int first = 1 + random.nextInt(N + 1);
        String range = "i" + level + " in " + (triangular ? "i" + (level - 1) + "+1" : first) + ".." + N;
        return new Sample(
                product ? "prod(" + range + ", sin(" + body.text + "))" : "sum(" + range + ", " + body.text + "/4)",
                (y, i) -> {
                    double total = product ? 1 : 0;
                    for (i[level] = triangular ? i[level - 1] + 1 : first; i[level] <= N; i[level]++) {
                        double term = body.value.applyAsDouble(y, i);
                        total = product ? total * Math.sin(term) : total + term / 4;
                    }
                    return total;
                });
    }

    private static void assertSlopes(double[] slopes, Sample sample, double[] y) {
        for (int k = 0; k < N; k++) {
            double[] above = y.clone();
            double[] below = y.clone();
            above[k] += 1e-6;
            below[k] -= 1e-6;
            double difference =
                    (sample.value.applyAsDouble(above, new int[9]) - sample.value.applyAsDouble(below, new int[9]))
                            / 2e-6;
            assertThat(slopes[k]).as(sample.text).isCloseTo(difference, within(1e-6 * (1 + Math.abs(difference))));
        }
    }

    @Property(seed = "11", tries = 400)
    void valuesMatchPlainJavaAndGradientsMatchDifferences(@ForAll long seed) {
        RandomGenerator random = new SplittableRandom(seed);
        Sample sample = sample(random, 6, 0);
        double[] y = random.doubles(N, -2, 2).toArray();
        Objective.Gradient objective =
                (Objective.Gradient) Models.minimize(sample.text, Y).newObjective();
        double[] g = new double[N];
        double f = objective.valueAndGradient(y, g);
        assertThat(f)
                .as(sample.text)
                .isEqualTo(objective.value(y))
                .isCloseTo(sample.value.applyAsDouble(y, new int[9]), within(1e-10 * (1 + Math.abs(f))));
        assertSlopes(g, sample, y);
    }

    @Property(seed = "12", tries = 150)
    void jacobiansMatchDifferences(@ForAll long seed) {
        RandomGenerator random = new SplittableRandom(seed);
        Sample a = sample(random, 5, 0);
        Sample b = sample(random, 3, 0);
        double[] y = random.doubles(N, -2, 2).toArray();
        double[] t = {0.5, -1.5, 2};
        Fit fit = Fit.of(Table.of(Map.of("t", t)), "sin(t*" + a.text + ") = sum(k in 1..2, t^k*" + b.text + ")", Y);
        double[] jacobian = new double[t.length * N];
        ((Objective.Jacobian) fit.newObjective()).jacobian(y, jacobian);
        for (int row = 0; row < t.length; row++) {
            double at = t[row];
            Sample residual = new Sample(
                    a.text + " and " + b.text,
                    (p, i) ->
                            Math.sin(at * a.value.applyAsDouble(p, i)) - (at + at * at) * b.value.applyAsDouble(p, i));
            assertSlopes(Arrays.copyOfRange(jacobian, row * N, row * N + N), residual, y);
        }
    }

    private static void assertModelOrLocatedError(String text) {
        try {
            Problem problem = Models.parse(text);
            Objective.Gradient objective = (Objective.Gradient) problem.newObjective();
            double[] x = problem.box().center();
            assertThat((Double) objective.valueAndGradient(x, new double[x.length]))
                    .isEqualTo((Double) objective.value(x));
        } catch (InvalidInputException e) {
            assertThat(e.getMessage())
                    .as(text)
                    .matches("(?s)model, line \\d+, column \\d+: .+\n  .*\n +\\^|model is not a text file.*");
        }
    }

    @Property(seed = "13", tries = 500)
    void arbitraryTextGivesAModelOrALocatedError(@ForAll String text, @ForAll boolean afterAStart) {
        assertModelOrLocatedError((afterAStart ? "var x in [0, 1]\nminimize x" : "") + text);
    }

    @Property(seed = "14", tries = 1000)
    void aDamagedModelGivesAModelOrALocatedError(@ForAll long seed) {
        RandomGenerator random = new SplittableRandom(seed);
        List<String> pieces = List.of(
                "(", ")", "[", "]", ",", "..", "\n", "^", "-", "=", " in ", "sum", "y", "i0", "r", "0", "1e9", "1e999",
                ".", "#", "²", "`", "$1", "\r", " log", "\nlet ", "\nvar ", "😀", "");
        StringBuilder text = new StringBuilder("var y[1..4] in [-2, 2]\nlet r = y[1]^2\nminimize r + "
                + sample(random, 2, 0).text + "\nbest 1 within 0.1");
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(text.length());
            text.replace(at, at + random.nextInt(3), pieces.get(random.nextInt(pieces.size())));
        }
        assertModelOrLocatedError(text.toString());
    }
}
