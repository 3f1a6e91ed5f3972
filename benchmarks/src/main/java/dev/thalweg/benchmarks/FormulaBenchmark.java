package dev.thalweg.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.thalweg.api.Box;
import dev.thalweg.api.Objective;
import dev.thalweg.api.Problem;
import dev.thalweg.engine.Thalweg;
import dev.thalweg.problems.model.Models;
import dev.thalweg.problems.model.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Times compiled formulas against the hand-written problems of the thesis. JMH would need 208 forks, so the two take
 * turns in one JVM, behind a call that sees too many classes to be inlined, and each keeps its best turn.
 */
public final class FormulaBenchmark {
    private static final int POINTS = 64;
    private static final int TURNS = 12;
    private static final long TURN_NANOS = 5_000_000;

    private static volatile double sink;

    private FormulaBenchmark() {}

    /** One objective, with the least time of a value and of a value with its gradient. */
    private static final class Timed {
        private final Objective.Gradient objective;
        private final double[][] points = new double[POINTS][];
        private final double[] g;
        private double value = Double.POSITIVE_INFINITY;
        private double both = Double.POSITIVE_INFINITY;

        Timed(Problem problem) {
            objective = (Objective.Gradient) problem.newObjective();
            RandomGenerator random = new SplittableRandom(1);
            Arrays.setAll(points, k -> problem.box().sample(random));
            g = new double[points[0].length];
        }

        void turn() {
            value = Math.min(value, nanos(false));
            both = Math.min(both, nanos(true));
        }

        private double nanos(boolean withGradient) {
            long start = System.nanoTime();
            long calls = 0;
            double sum = 0;
            do {
                for (double[] x : points) {
                    sum += withGradient ? objective.valueAndGradient(x, g) + g[0] : objective.value(x);
                }
                calls += POINTS;
            } while (System.nanoTime() - start < TURN_NANOS);
            sink = sum;
            return (double) (System.nanoTime() - start) / (double) calls;
        }
    }

    private record Pair(String id, Timed compiled, Timed byHand) {}

    /** Prints each problem's times and the geometric means of the ratios, and then the time of a very long formula. */
    public static void main(String[] arguments) throws IOException {
        Path file = Path.of(System.getProperty("thalweg.root", "."), "../shared/thesis/classic.json");
        if (!Files.exists(file)) {
            System.out.println("Skipped: the formulas are in " + file + ", which is absent");
            return;
        }
        List<Pair> pairs = pairs(file);
        for (int turn = 0; turn < TURNS; turn++) {
            for (Pair pair : pairs) {
                pair.compiled.turn();
                pair.byHand.turn();
            }
        }
        report(pairs);
        longFormula();
        System.out.println("(checksum " + sink + ")");
    }

    private static List<Pair> pairs(Path file) throws IOException {
        List<Pair> pairs = new ArrayList<>();
        for (JsonNode entry : new ObjectMapper().readTree(file.toFile())) {
            if (entry.get("suite").asText().equals("thesis")) {
                Problem byHand = Thalweg.of(entry.get("id").asText()).problem();
                Box box = byHand.box();
                Variable[] variables = IntStream.range(0, box.dimension())
                        .mapToObj(i -> Variable.of("x" + (i + 1), box.lower(i), box.upper(i)))
                        .toArray(Variable[]::new);
                pairs.add(new Pair(
                        byHand.id(),
                        new Timed(Models.minimize(entry.get("formula").asText(), variables)),
                        new Timed(byHand)));
            }
        }
        return pairs;
    }

    private static void report(List<Pair> pairs) {
        DoubleSummaryStatistics values = new DoubleSummaryStatistics();
        DoubleSummaryStatistics both = new DoubleSummaryStatistics();
        System.out.println("ns            value: compiled  by hand    with gradient: compiled  by hand");
        for (Pair pair : pairs) {
            System.out.printf(
                    Locale.ROOT,
                    "%-10s %18.1f %8.1f %26.1f %8.1f%n",
                    pair.id,
                    pair.compiled.value,
                    pair.byHand.value,
                    pair.compiled.both,
                    pair.byHand.both);
            values.accept(Math.log(pair.compiled.value / pair.byHand.value));
            both.accept(Math.log(pair.compiled.both / pair.byHand.both));
        }
        System.out.printf(
                Locale.ROOT,
                "Compiled over hand-written, geometric mean of %d: value %.2f (worst %.2f), value and gradient %.2f (worst %.2f)%n",
                pairs.size(),
                Math.exp(values.getAverage()),
                Math.exp(values.getMax()),
                Math.exp(both.getAverage()),
                Math.exp(both.getMax()));
    }

    private static void longFormula() {
        Variable y = Variable.array("y", 1, 10_000, 0, 1);
        Timed loop = new Timed(Models.minimize("sum(i in 1..10000, (y[i] - i)^2)", y));
        Timed written = new Timed(Models.minimize(
                IntStream.rangeClosed(1, 10_000)
                        .mapToObj(i -> "(y[" + i + "] - " + i + ")^2")
                        .collect(Collectors.joining(" + ")),
                y));
        for (int turn = 0; turn < 40 * TURNS; turn++) {
            loop.turn();
            written.turn();
        }
        System.out.printf(
                Locale.ROOT,
                "10,000 written-out terms over the same as a loop, value and gradient: %.2f%n",
                written.both / loop.both);
    }
}
