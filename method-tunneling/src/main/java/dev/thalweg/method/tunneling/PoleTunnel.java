package dev.thalweg.method.tunneling;

import dev.thalweg.api.Box;
import dev.thalweg.api.Descent;
import dev.thalweg.api.Evaluator;
import dev.thalweg.api.LocalResult;
import dev.thalweg.api.Objective;
import dev.thalweg.api.Point;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;

/**
 * Levy and Montalvo's tunneling phase. An attempt minimizes the {@link TunnelingFunction} from just beside a pole. One
 * that stalls with T > 0 leaves the movable pole there, for the next to start from. One that reaches the level without
 * going under it has found another minimizer of that level, which gets a fixed pole.
 */
final class PoleTunnel implements Tunnel {
    // The small step from a pole, in the unit cube. The size of a valley is unknown, so each attempt draws a length.
    private static final double SHORTEST_STEP = 1e-3;
    private static final double LONGEST_STEP = 3e-2;

    private static final double STRENGTHENING = 0.5;

    /** A pole that needs more than this to repel is up against a jump of f, which no strength would overcome. */
    private static final int MOST_STRENGTHENINGS = 20;

    /** One movable pole can drive the search back and forth between two places, so it soon starts again from x̃. */
    private static final int MOST_MOVES = 2;

    private final Evaluator evaluator;
    private final BiFunction<Objective, Descent, LocalResult> minimizer;
    private final RandomGenerator random;
    private final int attempts;

    PoleTunnel(
            Evaluator evaluator,
            BiFunction<Objective, Descent, LocalResult> minimizer,
            RandomGenerator random,
            int attempts) {
        this.evaluator = evaluator;
        this.minimizer = minimizer;
        this.random = random;
        this.attempts = attempts;
    }

    @Override
    public Optional<Point> from(Point start) {
        if (!Double.isFinite(start.f())) {
            return Optional.empty();
        }
        TunnelingFunction function = new TunnelingFunction(evaluator, start.f());
        Pole latest = function.fixPole(start.x());
        Pole origin = latest;
        int moves = 0;
        for (int attempt = 0; attempt < attempts; attempt++) {
            try {
                Optional<double[]> stall = leave(origin, function);
                if (stall.isPresent() && moves < MOST_MOVES) {
                    origin = function.movePole(stall.get());
                    moves++;
                    continue;
                }
                function.removeMovablePole();
            } catch (TunnelingFunction.Arrival arrival) {
                if (Tunnel.isLower(arrival.point().f(), start.f())) {
                    return Optional.of(arrival.point());
                }
                latest = function.fixPole(arrival.point().x());
            }
            origin = latest;
            moves = 0;
        }
        return Optional.empty();
    }

    /** Minimizes T from beside a pole and returns where that stalled, or nothing if T is undefined there. */
    private Optional<double[]> leave(Pole pole, TunnelingFunction function) {
        double[] near = pole.centre();
        double[] far = pole.centre();
        stepAside(near, far);
        double nearValue = evaluator.value(near);
        if (!Double.isFinite(function.logarithm(near, nearValue))) {
            return Optional.empty();
        }
        double farValue = evaluator.value(far);
        if (!Double.isFinite(function.logarithm(far, farValue))) {
            return Optional.empty();
        }
        // The pole repels once T falls on the way out.
        for (int i = 0;
                i < MOST_STRENGTHENINGS && function.logarithm(far, farValue) >= function.logarithm(near, nearValue);
                i++) {
            pole.strengthen(STRENGTHENING);
        }
        Point start = Point.of(far, function.logarithm(far, farValue));
        return Optional.of(minimizer.apply(function, Descent.from(start)).x());
    }

    /** Moves two copies of a point one and two small steps in a random direction, turned inwards at the bounds. */
    private void stepAside(double[] near, double[] far) {
        Box box = evaluator.box();
        double[] direction = new double[near.length];
        Arrays.setAll(direction, i -> box.isFixed(i) ? 0 : random.nextGaussian());
        double share = SHORTEST_STEP * Math.pow(LONGEST_STEP / SHORTEST_STEP, random.nextDouble());
        double length = Math.sqrt(Arrays.stream(direction).map(d -> d * d).sum());
        for (int i = 0; i < near.length; i++) {
            double step = share * box.width(i) * (direction[i] / length);
            if (box.clamp(i, far[i] + 2 * step) != far[i] + 2 * step) {
                step = -step;
            }
            near[i] = box.clamp(i, near[i] + step);
            far[i] = box.clamp(i, far[i] + 2 * step);
        }
    }
}
