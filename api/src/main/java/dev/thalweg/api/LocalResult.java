package dev.thalweg.api;

/** Where a local search ended, and why. Immutable. */
public final class LocalResult {
    /** Why a local search ended. Later releases may add more. */
    public enum Ending {
        /** Its test for a minimum held. */
        CONVERGED,
        /** No step could lower the value, as at a kink or at the limit of precision. This counts as a minimum. */
        STALLED,
        /** It gave up, since it did not expect to reach {@link Descent#valueToBeat}. */
        ABANDONED,
        /** A limit, its own or the run's, ended it while it was still descending. */
        CUT_SHORT,
        /** The objective or its derivatives were undefined where it needed them. */
        UNDEFINED
    }

    private final Point end;
    private final Ending ending;
    private final int iterations;
    private final Data hints;

    private LocalResult(Point end, Ending ending, int iterations, Data hints) {
        this.end = end;
        this.ending = ending;
        this.iterations = iterations;
        this.hints = hints;
    }

    /** Reports a search that ended at a copy of {@code x}, with the value {@code f}. */
    public static LocalResult of(double[] x, double f, Ending ending, int iterations) {
        return new LocalResult(Point.of(x, f), ending, iterations, Data.EMPTY);
    }

    /** Adds what the search learned, such as curvature, for {@link Descent#withHints}. It stays within the trial. */
    public LocalResult withHints(Data learned) {
        return new LocalResult(end, ending, iterations, learned);
    }

    /** Returns the end point and its value. */
    public Point point() {
        return end;
    }

    /** Returns a copy of the end point. */
    public double[] x() {
        return end.x();
    }

    /** Returns the value at the end point; positive infinity if the search found no defined point. */
    public double f() {
        return end.f();
    }

    /** Returns why it ended. */
    public Ending ending() {
        return ending;
    }

    /** Tells whether the end point counts as a local minimum. */
    public boolean isMinimum() {
        return (ending == Ending.CONVERGED || ending == Ending.STALLED) && Double.isFinite(end.f());
    }

    /** Returns the minimizer's own count of its iterations. */
    public int iterations() {
        return iterations;
    }

    /** Returns what the search learned, which is usually nothing. */
    public Data hints() {
        return hints;
    }

    @Override
    public String toString() {
        return ending + " after " + iterations + " iterations: " + end;
    }
}
