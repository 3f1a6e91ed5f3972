package dev.thalweg.engine;

import dev.thalweg.api.Box;
import dev.thalweg.api.Data;
import dev.thalweg.api.Problem;
import dev.thalweg.api.Provider;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Everything that a {@link Run} was told. It is changed only as a fresh copy, before anything else sees it. */
final class Setup {
    static final int DEFAULT_MINIMA = 1000;

    final Problem problem;

    @Nullable
    String method;

    @Nullable
    String local;

    Data options = Data.EMPTY;

    @Nullable
    Long seed;

    int batch = 1;
    double @Nullable [] start;

    @Nullable
    Box part;

    boolean skipErrors;
    int maxMinima = DEFAULT_MINIMA;
    Limits limits = Limits.NONE;

    @Nullable
    Integer threads;

    List<Listener> listeners = List.of();

    @Nullable
    Cancellation cancellation;

    @Nullable
    Catalog catalog;

    /** Providers that were given as objects, which take the place of any in the catalog. */
    List<Provider> added = List.of();

    @Nullable
    Cluster cluster;

    @Nullable
    Path folder;

    Data notes = Data.EMPTY;

    @Nullable
    SavedRun saved;

    boolean replayOnly;

    Setup(Problem problem) {
        this.problem = problem;
    }

    Catalog catalog() {
        Catalog all = catalog == null ? Catalog.installed() : catalog;
        for (Provider provider : added) {
            all = all.with(provider);
        }
        return all;
    }

    int threadCount() {
        return threads != null
                ? threads
                : problem.isParallel() ? Runtime.getRuntime().availableProcessors() : 1;
    }

    /** Returns a copy in which the seed and the method are chosen. */
    Setup settled() {
        Setup copy = copy();
        copy.catalog = catalog();
        copy.added = List.of();
        if (seed == null) {
            copy.seed = new SplittableRandom().nextLong(1_000_000_000);
        }
        if (method == null) {
            copy.method = catalog().defaultMethod();
        }
        return copy;
    }

    long settledSeed() {
        return Objects.requireNonNull(seed);
    }

    String settledMethod() {
        return Objects.requireNonNull(method);
    }

    /** Returns the choices that decide which trials run, as a saved run and a cluster's workers get them. */
    Data choices() {
        Data data = Data.EMPTY.with("method", settledMethod());
        data = local == null ? data : data.with("local", local);
        data = start == null ? data : data.with("start", start);
        data = part == null ? data : data.with("lower", part.lower()).with("upper", part.upper());
        return data.with("options", options)
                .with("seed", settledSeed())
                .with("batch", batch)
                .with("skipErrors", skipErrors)
                .with("maxMinima", maxMinima);
    }

    static Setup of(Problem problem, Data choices) {
        Setup setup = new Setup(problem);
        setup.method = choices.text("method");
        setup.local = choices.has("local") ? choices.text("local") : null;
        setup.start = choices.has("start") ? choices.vector("start") : null;
        setup.part = choices.has("lower") ? Box.of(choices.vector("lower"), choices.vector("upper")) : null;
        setup.options = choices.data("options");
        setup.seed = choices.integer("seed");
        setup.batch = (int) choices.integer("batch");
        setup.skipErrors = choices.flag("skipErrors");
        setup.maxMinima = (int) choices.integer("maxMinima");
        return setup;
    }

    Setup copy() {
        Setup copy = new Setup(problem);
        copy.method = method;
        copy.local = local;
        copy.options = options;
        copy.seed = seed;
        copy.batch = batch;
        copy.start = start;
        copy.part = part;
        copy.skipErrors = skipErrors;
        copy.maxMinima = maxMinima;
        copy.limits = limits;
        copy.threads = threads;
        copy.listeners = listeners;
        copy.cancellation = cancellation;
        copy.catalog = catalog;
        copy.added = added;
        copy.cluster = cluster;
        copy.folder = folder;
        copy.notes = notes;
        copy.saved = saved;
        copy.replayOnly = replayOnly;
        return copy;
    }
}
