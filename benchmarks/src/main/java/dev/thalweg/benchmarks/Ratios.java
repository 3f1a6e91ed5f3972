package dev.thalweg.benchmarks;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs the JMH benchmarks of one class and prints ratios of their times. A benchmark is named by its method and then
 * the values of its parameters, in the alphabetical order of their names: {@code "solve 10000"}.
 */
final class Ratios {
    private final Map<String, Double> nanos = new TreeMap<>();

    private Ratios() {}

    /** The class's annotations set its iterations and forks, and {@code arguments} are JMH's own, such as -f 3. */
    static Ratios measure(Class<?> benchmarks, String... arguments) throws RunnerException, CommandLineOptionException {
        OptionsBuilder options = new OptionsBuilder();
        options.parent(new CommandLineOptions(arguments))
                .include(Pattern.quote(benchmarks.getName() + "."))
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        Ratios ratios = new Ratios();
        for (RunResult result : new Runner(options.build()).run()) {
            // The median of the iterations, which a busy moment of the machine does not move.
            ratios.nanos.put(
                    name(result.getParams()),
                    result.getPrimaryResult().getStatistics().getPercentile(50));
        }
        ratios.nanos.forEach((name, time) -> System.out.printf(Locale.ROOT, "%-40s %,16.1f ns%n", name, time));
        return ratios;
    }

    /** Prints the time of one benchmark over that of another. */
    void print(String label, String numerator, String denominator) {
        System.out.printf(Locale.ROOT, "%s: %.2f%n", label, nanos(numerator) / nanos(denominator));
    }

    /** Prints the ratio for jobs that take turns, which is steadier than JMH's, where one follows the other. */
    static void printAlternating(int pairs, DoubleSupplier numerator, DoubleSupplier denominator) {
        Alternation ratio = Alternation.measure(pairs / 4, pairs, () -> time(numerator), () -> time(denominator));
        System.out.printf(Locale.ROOT, "  The same, timed in alternation: %.2f%n", ratio.median());
    }

    private static double time(DoubleSupplier work) {
        long start = System.nanoTime();
        // Looking at the result keeps the compiler from dropping the work.
        if (Double.isNaN(work.getAsDouble())) {
            throw new IllegalStateException("The benchmark computed NaN");
        }
        return (double) (System.nanoTime() - start);
    }

    /** Returns the time of one operation. */
    double nanos(String name) {
        return Objects.requireNonNull(nanos.get(name), () -> "No benchmark '" + name + "' among " + nanos.keySet());
    }

    private static String name(BenchmarkParams parameters) {
        String method =
                parameters.getBenchmark().substring(parameters.getBenchmark().lastIndexOf('.') + 1);
        return Stream.concat(
                        Stream.of(method),
                        parameters.getParamsKeys().stream().sorted().map(parameters::getParam))
                .collect(Collectors.joining(" "));
    }
}
