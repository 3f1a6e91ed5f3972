package dev.thalweg.engine;

/** A step in the history of the best value. Immutable. */
public final class Improvement {
    private final long evaluations;
    private final double f;

    Improvement(long evaluations, double f) {
        this.evaluations = evaluations;
        this.f = f;
    }

    /** Returns the evaluations up to this one, in trial order. */
    public long evaluations() {
        return evaluations;
    }

    /** Returns the best value from then on. */
    public double f() {
        return f;
    }

    @Override
    public String toString() {
        return f + " after " + evaluations;
    }
}
