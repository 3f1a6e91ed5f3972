package dev.thalweg.benchmarks;

import dev.thalweg.engine.Result;
import dev.thalweg.engine.Run;
import dev.thalweg.engine.Thalweg;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The same run on packing-1.5, saved and not. The saved one makes its folder and flushes its journal to the disk. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
public class JournalBenchmark {
    @Param({"multistart", "auto"})
    public String method = "";

    private Path folder = Path.of("");

    public static void main(String[] arguments) throws Exception {
        Ratios ratios = Ratios.measure(JournalBenchmark.class, arguments);
        for (String method : List.of("multistart", "auto")) {
            ratios.print(method + ", saved / not saved", "saved " + method, "unsaved " + method);
        }
    }

    @Setup(Level.Invocation)
    public void makeFolder() throws IOException {
        folder = Files.createTempDirectory("thalweg-journal");
    }

    @TearDown(Level.Invocation)
    public void deleteFolder() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    @Benchmark
    public Result unsaved() {
        return search().run();
    }

    @Benchmark
    public Result saved() {
        return search().saveTo(folder).run();
    }

    private Run search() {
        return Thalweg.of("packing-1.5").method(method).seed(1).maxEvaluations(300_000);
    }
}
