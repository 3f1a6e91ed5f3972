package dev.thalweg.engine;

import java.time.Duration;
import java.util.OptionalDouble;

/** How a run stands at one moment. */
public final class Progress {
    private final double best;
    private final long evaluations;
    private final Duration elapsed;
    private final double share;
    private final Runnable cancel;

    Progress(double best, long evaluations, Duration elapsed, double share, Runnable cancel) {
        this.best = best;
        this.evaluations = evaluations;
        this.elapsed = elapsed;
        this.share = share;
        this.cancel = cancel;
    }

    /** Returns the best value of this stage so far, if any was defined. */
    public OptionalDouble best() {
        return Double.isFinite(best) ? OptionalDouble.of(best) : OptionalDouble.empty();
    }

    /** Returns the evaluations so far, values plus gradients. */
    public long evaluations() {
        return evaluations;
    }

    /** Returns the time so far. */
    public Duration elapsed() {
        return elapsed;
    }

    /** Returns the spent share, from 0 to 1, of the limit that is nearest to its end, if there is a limit. */
    public OptionalDouble budgetShare() {
        return Double.isNaN(share) ? OptionalDouble.empty() : OptionalDouble.of(share);
    }

    /** Ends the run before its next evaluation, as {@link Status#CANCELLED}. */
    public void cancel() {
        cancel.run();
    }
}
