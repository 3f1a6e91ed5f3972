package dev.thalweg.method.randomlinkage;

import dev.thalweg.api.Point;

/** The known minimizers. One that is found again is stored once, so that queries do not slow down. */
final class Minimizers {
    /** A share of the longest side: above the scatter of a local search's ends, and far below a critical radius. */
    private static final double SAME_PLACE = 1e-6;

    private final Space space;
    private final PointTree tree;

    Minimizers(Space space) {
        this.space = space;
        tree = new PointTree(space.sides());
    }

    void add(Point minimizer) {
        double[] place = space.place(minimizer.x());
        if (tree.distanceToLower(place, Math.nextUp(minimizer.f()), SAME_PLACE) == PointTree.NONE) {
            tree.add(place, minimizer.f());
        }
    }

    /** See {@link PointTree#distanceToLower}. */
    double distanceToLower(double[] place, double value, double radius) {
        return tree.distanceToLower(place, value, radius);
    }
}
