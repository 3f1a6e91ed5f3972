package dev.thalweg.problems.classic;

import java.util.random.RandomGenerator;

/** A point or a direction in space. */
record Position(double x, double y, double z) {
    static final Position ORIGIN = new Position(0, 0, 0);

    /** Draws a uniform point of the ball of this radius about the origin. */
    static Position inBall(double radius, RandomGenerator random) {
        Position direction = new Position(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
        return direction.unit().times(radius * StrictMath.cbrt(random.nextDouble()));
    }

    Position plus(Position other) {
        return new Position(x + other.x, y + other.y, z + other.z);
    }

    Position minus(Position other) {
        return new Position(x - other.x, y - other.y, z - other.z);
    }

    Position times(double factor) {
        return new Position(factor * x, factor * y, factor * z);
    }

    Position unit() {
        return times(1 / Math.sqrt(dot(this)));
    }

    Position cross(Position other) {
        return new Position(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    double dot(Position other) {
        return x * other.x + y * other.y + z * other.z;
    }

    double squaredDistance(Position other) {
        double dx = x - other.x;
        double dy = y - other.y;
        double dz = z - other.z;
        return dx * dx + dy * dy + dz * dz;
    }
}
