package dev.thalweg.engine;

import dev.thalweg.api.Point;
import dev.thalweg.api.Problem;
import dev.thalweg.api.Provider;
import java.time.Duration;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a run found, and why it ended. Of a run with stages, the points are those of the last stage. Immutable. */
public final class Result {
    private final Problem problem;
    private final String method;
    private final @Nullable String local;
    private final long seed;
    private final Verdict verdict;
    private final @Nullable Point best;
    private final Counts counts;
    private final Counts countsAtBest;
    private final @Nullable Counts countsAtTarget;
    private final List<Minimum> minima;
    private final List<Improvement> history;
    private final Duration elapsed;
    private final List<String> warnings;

    Result(Setup setup, Ledger ledger, Verdict verdict, Duration elapsed, List<String> warnings) {
        Assignment assignment = ledger.assignment();
        Space space = assignment.space();
        problem = assignment.problem();
        method = setup.settledMethod();
        local = assignment.minimizer().map(Provider::id).orElse(null);
        seed = setup.settledSeed();
        this.verdict = verdict;
        best = ledger.best().map(space::toUser).orElse(null);
        counts = ledger.counts();
        countsAtBest = ledger.countsAtBest();
        countsAtTarget = verdict.status() == Status.TARGET ? ledger.countsAtGoal() : null;
        minima = ledger.minima().bestFirst(space, setup.maxMinima);
        double[] pairs = ledger.history().toVector();
        history = IntStream.range(0, pairs.length / 2)
                .mapToObj(k -> new Improvement((long) pairs[2 * k], space.signed(pairs[2 * k + 1])))
                .toList();
        this.elapsed = elapsed;
        this.warnings = List.copyOf(warnings);
    }

    /** Returns the best point seen, unless the objective was undefined at every point tried. */
    public Optional<Point> best() {
        return Optional.ofNullable(best);
    }

    /**
     * Returns the best value seen, which is the value at {@link #x}.
     *
     * @throws NoSuchElementException if there is no {@link #best} point
     */
    public double f() {
        return bestOrThrow().f();
    }

    /**
     * Returns a copy of the best point's coordinates.
     *
     * @throws NoSuchElementException if there is no {@link #best} point
     */
    public double[] x() {
        return bestOrThrow().x();
    }

    private Point bestOrThrow() {
        return best().orElseThrow(() -> new NoSuchElementException("The run found no defined point: " + reason()));
    }

    /** Returns why the run ended. */
    public Status status() {
        return verdict.status();
    }

    /** Returns why the run ended, as a phrase with its numbers. */
    public String reason() {
        return verdict.reason();
    }

    /** Returns the distinct local optima, best first. A search that was cut short or abandoned is not among them. */
    public List<Minimum> minima() {
        return minima;
    }

    /** Returns the work of the whole run. */
    public Counts counts() {
        return counts;
    }

    /** Returns the work up to the best value in trial order, which is what one thread would have needed. */
    public Counts countsAtBest() {
        return countsAtBest;
    }

    /** Returns the work up to the first value that reached the target, in trial order, if the run ended that way. */
    public Optional<Counts> countsAtTarget() {
        return Optional.ofNullable(countsAtTarget);
    }

    /** Returns the best value against evaluations, thinned to a few thousand steps at most. */
    public List<Improvement> history() {
        return history;
    }

    /** Returns the problem, or that of the last stage. */
    public Problem problem() {
        return problem;
    }

    /** Returns the id of the method. */
    public String method() {
        return method;
    }

    /** Returns the id of the local minimizer, unless the method uses none. */
    public Optional<String> local() {
        return Optional.ofNullable(local);
    }

    /** Returns the seed, with which the same options repeat this run. */
    public long seed() {
        return seed;
    }

    /** Returns the time spent, that before any resuming included. */
    public Duration elapsed() {
        return elapsed;
    }

    /** Returns what the user should know, such as the first error that was skipped. */
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return (best == null ? "No defined point" : best) + " after " + counts.evaluations() + " evaluations: "
                + reason();
    }
}
