package dev.thalweg.benchmarks;

import dev.thalweg.engine.Result;
import dev.thalweg.engine.Thalweg;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Gives {@code auto} 60 s on all cores to reach the lowest known energy of a Lennard-Jones cluster. Arguments: the
 * number of seeds, and any numbers of atoms.
 */
public final class LennardJonesBenchmark {
    private LennardJonesBenchmark() {}

    /** Prints a line for each cluster. */
    public static void main(String[] arguments) throws IOException {
        Path table = Path.of(System.getProperty("thalweg.root", "."), "../shared/reference/lennard-jones.tsv");
        if (!Files.exists(table)) {
            System.out.println("Skipped: the known energies are not at " + table);
            return;
        }
        int seeds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 5;
        List<String> sizes = arguments.length > 1
                ? List.of(arguments).subList(1, arguments.length)
                : List.of("13", "19", "26", "38");
        for (String line : Files.readAllLines(table)) {
            String[] fields = line.split("\t", -1);
            if (sizes.contains(fields[0])) {
                // The table has six decimals.
                measure("lj-" + fields[0], Double.parseDouble(fields[1]) + 1e-6, seeds);
            }
        }
    }

    private static void measure(String problem, double target, int seeds) {
        List<Result> results = IntStream.rangeClosed(1, seeds)
                .mapToObj(seed -> Thalweg.of(problem)
                        .method("auto")
                        .seed(seed)
                        .target(target)
                        .time(Duration.ofSeconds(60))
                        .run())
                .toList();
        double[] seconds = results.stream()
                .mapToDouble(result -> result.elapsed().toMillis() / 1e3)
                .sorted()
                .toArray();
        System.out.printf(
                Locale.ROOT,
                "%-6s reached %d of %d   seconds: median %.2f, most %.2f   mean evaluations %.0f%n",
                problem,
                results.stream().filter(result -> result.f() <= target).count(),
                seeds,
                seconds[seeds / 2],
                seconds[seeds - 1],
                results.stream()
                        .mapToLong(result -> result.counts().evaluations())
                        .average()
                        .orElseThrow());
    }
}
