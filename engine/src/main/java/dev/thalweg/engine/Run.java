package dev.thalweg.engine;

import dev.thalweg.api.Box;
import dev.thalweg.api.Data;
import dev.thalweg.api.InvalidInputException;
import dev.thalweg.api.LocalMinimizer;
import dev.thalweg.api.Method;
import dev.thalweg.api.Problem;
import dev.thalweg.api.Provider;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A run that has yet to start. Immutable: each method returns a changed copy, and {@link #run} may be called many times.
 *
 * <p>With no limit, the method ends the run by a rule of its own. {@link #maxEvaluations}, {@link #maxLocalSearches}
 * and {@link #time} replace that rule, and {@link #target} adds to it. A value that cannot be used is refused with an
 * {@link InvalidInputException}, at the latest before the first evaluation.
 */
public final class Run {
    private static final int MAX_THREADS = 4096;
    private static final int MAX_BATCH = 1_000_000;

    private final Setup setup;

    Run(Setup setup) {
        this.setup = setup;
    }

    /** Chooses the method by its id. The default is {@code auto}. */
    public Run method(String id) {
        return with(s -> s.method = id);
    }

    /** Chooses a method that need not be installed. */
    public Run method(Method method) {
        return adding(method).method(method.id());
    }

    /** Chooses the local minimizer by its id. By default the problem or the method chooses. */
    public Run local(String id) {
        return with(s -> s.local = id);
    }

    /** Chooses a local minimizer that need not be installed. */
    public Run local(LocalMinimizer minimizer) {
        return adding(minimizer).local(minimizer.id());
    }

    /**
     * Sets an option of the method or, if the method has none of that name, of the local minimizer. The prefix
     * {@code local.} always means the minimizer's.
     *
     * @param value a number, a boolean, or the text that a user would type
     */
    public Run set(String name, Object value) {
        return with(s -> s.options = s.options.with(name, value.toString()));
    }

    /** Fixes the seed, and with it the result. By default one is chosen, and {@link Result#seed} tells it. */
    public Run seed(long seed) {
        return with(s -> s.seed = seed);
    }

    /** Sets the number of threads, which never changes the result. A shared objective must then be thread-safe. */
    public Run threads(int threads) {
        requireRange("The number of threads", threads, MAX_THREADS);
        return with(s -> s.threads = threads);
    }

    /** Makes rounds at least this wide from the start, so that a costly objective fills that many workers. */
    public Run batch(int trials) {
        requireRange("The batch", trials, MAX_BATCH);
        return with(s -> s.batch = trials);
    }

    /** Gives a point to try first. */
    public Run start(double... x) {
        double[] copy = x.clone();
        return with(s -> s.start = copy);
    }

    /** Searches only a part of the problem's box. */
    public Run within(Box part) {
        return with(s -> s.part = part);
    }

    /** Limits values plus gradients, exactly. */
    public Run maxEvaluations(long limit) {
        requireRange("The limit on evaluations", limit, Long.MAX_VALUE);
        return with(s -> s.limits = s.limits.withEvaluations(limit));
    }

    /** Limits local searches, exactly. As the only limit, it also ends a run after 100,000 evaluations with no search. */
    public Run maxLocalSearches(long limit) {
        requireRange("The limit on local searches", limit, Long.MAX_VALUE);
        return with(s -> s.limits = s.limits.withLocalSearches(limit));
    }

    /** Limits the time. Evaluations that are under way finish. */
    public Run time(Duration limit) {
        if (limit.isNegative() || limit.isZero()) {
            throw new InvalidInputException("The time limit must be above 0");
        }
        return with(s -> s.limits = s.limits.withNanos(TimeUnit.NANOSECONDS.convert(limit)));
    }

    /** Ends the run once a value is this good or better. The method does not see it. */
    public Run target(double value) {
        if (!Double.isFinite(value)) {
            throw new InvalidInputException("The target must be a finite number, not " + value);
        }
        return with(s -> s.limits = s.limits.withTarget(value));
    }

    /** Takes an exception from the objective as an undefined point. By default it ends the run. */
    public Run skipErrors(boolean skip) {
        return with(s -> s.skipErrors = skip);
    }

    /** Sets how many of the best minima are kept. The default is 1,000. */
    public Run maxMinima(int count) {
        requireRange("The number of minima to keep", count, Integer.MAX_VALUE);
        return with(s -> s.maxMinima = count);
    }

    /** Adds a listener. */
    public Run listener(Listener listener) {
        return with(s -> s.listeners =
                Stream.concat(s.listeners.stream(), Stream.of(listener)).toList());
    }

    /** Adds a listener that hears only {@link Listener#onProgress}. */
    public Run onProgress(Consumer<Progress> action) {
        return listener(new Listener() {
            @Override
            public void onProgress(Progress progress) {
                action.accept(progress);
            }
        });
    }

    /** Lets another thread end the run. Interrupting the thread that called {@link #run} does the same. */
    public Run cancelledBy(Cancellation cancellation) {
        return with(s -> s.cancellation = cancellation);
    }

    /** Looks for the method and the minimizer in this catalog, and not in {@link Catalog#installed}.  */
    public Run catalog(Catalog catalog) {
        return with(s -> s.catalog = catalog);
    }

    /** Executes the trials on a cluster, with the same result as on local threads. */
    public Run on(Cluster cluster) {
        return with(s -> s.cluster = cluster);
    }

    /** Keeps the definition and the journal in a new or empty folder, from which {@link SavedRun} can resume. */
    public Run saveTo(Path folder) {
        return saveTo(folder, Data.EMPTY);
    }

    /** As {@link #saveTo(Path)}, with notes of the caller's own for {@link SavedRun#notes}. */
    public Run saveTo(Path folder, Data notes) {
        if (setup.saved != null) {
            throw new InvalidInputException("A resumed run goes on in its own folder");
        }
        return with(s -> {
            s.folder = folder;
            s.notes = notes;
        });
    }

    /** Returns the problem. */
    public Problem problem() {
        return setup.problem;
    }

    /**
     * Runs until a limit, a rule or a cancellation ends it. No thread of its own outlives the call.
     *
     * @throws InvalidInputException before any evaluation, if the problem or an option cannot be used
     * @throws RunFailedException if the objective, a plugin or the disk failed; it holds the best so far
     */
    public Result run() {
        return Coordinator.run(setup);
    }

    private Run adding(Provider provider) {
        return with(s ->
                s.added = Stream.concat(s.added.stream(), Stream.of(provider)).toList());
    }

    private Run with(Consumer<Setup> change) {
        Setup copy = setup.copy();
        change.accept(copy);
        return new Run(copy);
    }

    private static void requireRange(String what, long value, long most) {
        if (value < 1 || value > most) {
            throw new InvalidInputException(
                    what + " must be " + (value < 1 ? "at least 1" : "at most " + most) + ", not " + value);
        }
    }
}
