package dev.thalweg.launcher.cli;

import dev.thalweg.api.InvalidInputException;
import dev.thalweg.api.Runner;
import dev.thalweg.engine.Catalog;
import dev.thalweg.engine.Cluster;
import dev.thalweg.engine.Run;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where trials run, and the {@code --set} options, which a runner has the first claim on. */
public final class WorkerOptions {
    /** The id of the runner that is built into the engine. */
    public static final String THREADS = "threads";

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads to use (default: all cores). The result is the same.")
    private @Nullable Integer threads;

    @Option(names = "--runner", paramLabel = "ID", description = "Where trials run: threads (default) or spark.")
    private String runner = THREADS;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "An option of the method, the local minimizer or the runner. See: thalweg describe.")
    private Map<String, String> options = new LinkedHashMap<>();

    /** Returns the number of threads, if one was given. */
    public Optional<Integer> threads() {
        return Optional.ofNullable(threads);
    }

    /** Returns the cluster to run on, which the caller closes, or null for local threads. */
    public @Nullable Cluster cluster(Catalog catalog) {
        if (runner.equals(THREADS)) {
            return null;
        }
        Map<String, String> own = new LinkedHashMap<>(options);
        own.keySet().retainAll(runnerOptions(catalog));
        return Cluster.of(catalog, runner, own);
    }

    /** Returns the options that are left for the method and its minimizer. */
    public Map<String, String> methodOptions(Catalog catalog) {
        Map<String, String> rest = new LinkedHashMap<>(options);
        rest.keySet().removeAll(runnerOptions(catalog));
        return rest;
    }

    private List<String> runnerOptions(Catalog catalog) {
        if (runner.equals(THREADS)) {
            return List.of();
        }
        Runner chosen = catalog.find(Runner.class, runner)
                .orElseThrow(() -> InvalidInputException.unknown(
                        "runner",
                        runner,
                        Stream.concat(
                                        Stream.of(THREADS),
                                        catalog.all(Runner.class).stream().map(Runner::id))
                                .toList()));
        return chosen.options().stream().map(option -> option.name()).toList();
    }

    /** Applies the threads and the method's options. */
    public Run apply(Run run, Catalog catalog) {
        Run applied = threads == null ? run : run.threads(threads);
        for (Map.Entry<String, String> option : methodOptions(catalog).entrySet()) {
            applied = applied.set(option.getKey(), option.getValue());
        }
        return applied;
    }
}
