package dev.thalweg.benchmarks;

import dev.thalweg.engine.Run;
import dev.thalweg.engine.Thalweg;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The same run on packing-1.5, saved and not. The saved one makes its folder and flushes its journal to the disk. They
 * take turns, since the machine's speed drifts by more than the difference.
 */
public final class JournalBenchmark {
    private static final int WARM_UP_PAIRS = 3;
    private static final int PAIRS = 15;

    private JournalBenchmark() {}

    public static void main(String[] arguments) {
        for (String method : List.of("multistart", "auto")) {
            Run run = Thalweg.of("packing-1.5").method(method).seed(1).maxEvaluations(200_000);
            Alternation ratio = Alternation.measure(WARM_UP_PAIRS, PAIRS, () -> savedNanos(run), () -> nanos(run));
            System.out.printf(
                    Locale.ROOT,
                    "%s, saved / not saved: median %.3f, quartiles %.3f and %.3f%n",
                    method,
                    ratio.median(),
                    ratio.lowerQuartile(),
                    ratio.upperQuartile());
        }
    }

    private static double savedNanos(Run run) {
        try {
            Path folder = Files.createTempDirectory("thalweg-journal");
            double nanos = nanos(run.saveTo(folder));
            delete(folder);
            return nanos;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void delete(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    private static double nanos(Run run) {
        long before = System.nanoTime();
        run.run();
        return (double) (System.nanoTime() - before);
    }
}
