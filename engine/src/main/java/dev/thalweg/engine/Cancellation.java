package dev.thalweg.engine;

/** Ends the runs that were given it, from any thread. They return their best so far as {@link Status#CANCELLED}. */
public final class Cancellation {
    private volatile boolean cancelled;

    /** Makes one that has not been used. */
    public Cancellation() {}

    /** Ends the runs before their next evaluation. This cannot be undone. */
    public void cancel() {
        cancelled = true;
    }

    /** Tells whether {@link #cancel} was called. */
    public boolean isCancelled() {
        return cancelled;
    }
}
