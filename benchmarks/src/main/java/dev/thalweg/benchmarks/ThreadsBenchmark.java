package dev.thalweg.benchmarks;

import dev.thalweg.engine.Result;
import dev.thalweg.engine.Thalweg;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Multistart over GENCAN on two threads and on one. Both do the very same searches, in whole runs. */
@State(Scope.Thread)
@Fork(1)
public class ThreadsBenchmark {
    @Param({"1", "2"})
    public int threads;

    public static void main(String[] arguments) throws Exception {
        Ratios ratios = Ratios.measure(ThreadsBenchmark.class, arguments);
        ratios.print("packing-3, searches a second on 2 threads / on 1", "packing 1", "packing 2");
        ratios.print("A.10, searches a second on 2 threads / on 1", "trefethen 1", "trefethen 2");
    }

    @Benchmark
    @Warmup(iterations = 1, time = 1)
    @Measurement(iterations = 3, time = 1)
    public Result packing() {
        return search("packing-3", 300);
    }

    /** The compiler needs several seconds here, and competes with the second thread on a two-core machine. */
    @Benchmark
    @Warmup(iterations = 7, time = 1)
    @Measurement(iterations = 7, time = 1)
    public Result trefethen() {
        return search("A.10", 50_000);
    }

    private Result search(String problem, int searches) {
        return Thalweg.of(problem)
                .method("multistart")
                .local("gencan")
                .seed(1)
                .threads(threads)
                .maxLocalSearches(searches)
                .run();
    }
}
