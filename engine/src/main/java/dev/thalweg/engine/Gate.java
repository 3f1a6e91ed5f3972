package dev.thalweg.engine;

import dev.thalweg.api.Data;
import dev.thalweg.api.Descent;
import dev.thalweg.api.LocalResult;
import dev.thalweg.api.Meter;
import dev.thalweg.api.Point;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Stands between one worker's trials and the objective. It counts, enforces each trial's share of the budget, keeps the
 * best point and applies the policy for errors. Only its own thread writes to it.
 */
final class Gate implements Meter {
    private static final double NONE = Double.POSITIVE_INFINITY;

    private final Space space;
    private final boolean skipErrors;
    private final BooleanSupplier stopped;
    private final History history = new History(1.2);
    private final double[] bestX;
    private final double[] searchX;

    private long evaluationsLeft;
    private long searchesLeft;
    private double goal;
    private long values;
    private long gradients;
    private long hessianGradients;
    private long undefined;
    private long localSearches;
    private long starts;
    private double bestF = NONE;
    private double searchF = NONE;
    private final long[] atBest = new long[6];
    private boolean interrupted;
    private @Nullable Failure failure;
    private @Nullable String skipped;

    // Over all of the worker's trials. The progress thread reads these with no lock, and a stale number does no harm.
    private long lifetimeEvaluations;
    private double lifetimeBest = NONE;

    Gate(Space space, boolean skipErrors, BooleanSupplier stopped) {
        this.space = space;
        this.skipErrors = skipErrors;
        this.stopped = stopped;
        bestX = new double[space.box().dimension()];
        searchX = new double[bestX.length];
    }

    void open(Order order) {
        evaluationsLeft = order.evaluations();
        searchesLeft = order.localSearches();
        goal = order.goal();
        values = gradients = hessianGradients = undefined = localSearches = starts = 0;
        bestF = NONE;
        searchF = NONE;
        interrupted = false;
        failure = null;
        skipped = null;
        history.clear();
    }

    @Override
    public boolean allows(int evaluations) {
        return evaluations <= evaluationsLeft;
    }

    @Override
    public void charge(int valueCount, int gradientCount, int hessianCount) {
        int cost = valueCount + gradientCount;
        haltUnless(cost <= evaluationsLeft);
        evaluationsLeft -= cost;
        lifetimeEvaluations += cost;
        values += valueCount;
        gradients += gradientCount;
        hessianGradients += hessianCount;
    }

    private void haltUnless(boolean affordable) {
        if (!affordable) {
            throw halt();
        }
        if (stopped.getAsBoolean()) {
            interrupted = true;
            throw halt();
        }
    }

    /** Closes the gate for the rest of the trial, in case a plugin swallows the exception. */
    private Halt halt() {
        evaluationsLeft = -1;
        return new Halt();
    }

    @Override
    public void observe(double[] x, double f) {
        if (f < searchF) {
            searchF = f;
            System.arraycopy(x, 0, searchX, 0, x.length);
            if (f < bestF) {
                improve(x, f);
            }
        } else if (f == NONE) {
            undefined++;
        }
    }

    private void improve(double[] x, double f) {
        bestF = f;
        lifetimeBest = Math.min(lifetimeBest, f);
        System.arraycopy(x, 0, bestX, 0, x.length);
        atBest[0] = values;
        atBest[1] = gradients;
        atBest[2] = hessianGradients;
        atBest[3] = undefined;
        atBest[4] = localSearches;
        atBest[5] = starts;
        history.add(evaluations(), f);
        if (f <= goal) {
            throw halt();
        }
    }

    @Override
    public void failed(double[] x, Exception cause) {
        if (cause instanceof InterruptedException || cause.getCause() instanceof InterruptedException) {
            Thread.currentThread().interrupt();
        }
        // Ctrl-C also kills an external program, whose death is then no fault of the objective's.
        haltUnless(true);
        Failure fault = Failure.ofObjective(space.toUser(x), cause);
        if (!skipErrors) {
            failure = fault;
            throw halt();
        }
        skipped = skipped == null ? fault.message() : skipped;
    }

    void fail(Throwable cause) {
        failure = failure == null ? Failure.of(cause) : failure;
    }

    void countStart() {
        haltUnless(evaluationsLeft > 0);
        starts++;
    }

    void beginSearch() {
        haltUnless(searchesLeft > 0 && evaluationsLeft > 0);
        searchesLeft--;
        localSearches++;
        searchF = NONE;
    }

    /** Returns where the search under way had got to. */
    LocalResult cutShort(Descent descent) {
        double startValue = descent.startValue().orElse(NONE);
        return searchF < startValue
                ? LocalResult.of(searchX, searchF, LocalResult.Ending.CUT_SHORT, 0)
                : LocalResult.of(descent.start(), startValue, LocalResult.Ending.CUT_SHORT, 0);
    }

    long evaluations() {
        return values + gradients;
    }

    long lifetimeEvaluations() {
        return lifetimeEvaluations;
    }

    double lifetimeBest() {
        return lifetimeBest;
    }

    TrialRecord close(Order order, Optional<Data> reply, List<TrialRecord.Descended> searches) {
        boolean defined = bestF < NONE;
        return new TrialRecord(
                order.index(),
                order.plan(),
                reply,
                defined ? Optional.of(Point.of(bestX, bestF)) : Optional.empty(),
                new Counts(values, gradients, hessianGradients, undefined, localSearches, starts),
                defined ? new Counts(atBest[0], atBest[1], atBest[2], atBest[3], atBest[4], atBest[5]) : Counts.ZERO,
                history.toVector(),
                searches,
                interrupted,
                failure,
                skipped);
    }
}
