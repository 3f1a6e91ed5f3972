package dev.thalweg.problems.packing.geometry;

/** A regular arrangement of circles of radius 1, whose centres lie in a region. */
public interface Lattice {
    /** Returns the number of circles. */
    long count();

    /** Returns the centres of the first {@code wanted} circles, as x and y in turn. */
    double[] centers(int wanted);

    /** Returns the fullest square or hexagonal lattice, where the region may be exceeded by {@code slack}. */
    static Lattice plain(Shape region, double slack) {
        return region instanceof Shape.Rectangle rectangle
                ? Rows.plain(rectangle, slack)
                : DiscLattice.fullest(region.halfWidth() + slack);
    }

    /** As {@link #plain}, but a rectangle's rows may also be stretched, and partly stacked square. */
    static Lattice best(Shape region, double slack) {
        return region instanceof Shape.Rectangle rectangle ? Rows.best(rectangle, slack) : plain(region, slack);
    }
}
