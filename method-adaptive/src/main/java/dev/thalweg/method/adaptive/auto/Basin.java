package dev.thalweg.method.adaptive.auto;

import dev.thalweg.api.Point;

/** Where a local search ended, or would have. The position is also given in the unit cube, give or take the blur. */
final class Basin {
    /** Two converged searches that end closer than this, in the unit cube, found the same minimum. */
    private static final double SAME = 1e-6;

    private final Point point;
    private final double[] position;
    private final double blur;

    Basin(Point point, Space space, double blur) {
        this.point = point;
        this.position = space.toUnit(point.x());
        this.blur = blur;
    }

    Point point() {
        return point;
    }

    double value() {
        return point.f();
    }

    /** Returns the position, which the caller must not change. */
    double[] position() {
        return position;
    }

    boolean isSameAs(Basin other) {
        double reach = SAME + blur + other.blur;
        double room = reach * reach;
        for (int k = 0; k < position.length && room >= 0; k++) {
            room -= (position[k] - other.position[k]) * (position[k] - other.position[k]);
        }
        return room >= 0;
    }
}
