package dev.thalweg.engine;

import dev.thalweg.api.Point;
import org.jspecify.annotations.Nullable;

/** A distinct local optimum, and how many local searches ended there. Immutable. */
public final class Minimum {
    private final Point point;
    private final long hits;

    Minimum(Point point, long hits) {
        this.point = point;
        this.hits = hits;
    }

    /** Returns a copy of the best of the end points. */
    public double[] x() {
        return point.x();
    }

    /** Returns the value there. */
    public double f() {
        return point.f();
    }

    /** Returns the number of searches that ended there. */
    public long hits() {
        return hits;
    }

    @Override
    @SuppressWarnings("exports") // Users need no JSpecify jar to compile.
    public boolean equals(@Nullable Object other) {
        return other instanceof Minimum minimum && point.equals(minimum.point) && hits == minimum.hits;
    }

    @Override
    public int hashCode() {
        return 31 * point.hashCode() + Long.hashCode(hits);
    }

    @Override
    public String toString() {
        return point + " (" + hits + " hits)";
    }
}
