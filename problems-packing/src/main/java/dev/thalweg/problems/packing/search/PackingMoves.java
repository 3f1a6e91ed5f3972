package dev.thalweg.problems.packing.search;

import dev.thalweg.api.Moves;
import dev.thalweg.problems.packing.geometry.Shape;
import java.util.random.RandomGenerator;

/**
 * Starts and moves for circles of radius 1 in a container. The shares of the moves follow what each gained for its
 * evaluations on 30 to 100 circles, in a square and in a circle.
 */
public final class PackingMoves implements Moves {
    /**
     * The share of starts that go back to the best packing. A record often has many variants whose radii differ in the
     * fifth digit, and a walk seldom ends on the best of them.
     */
    private static final double REVISITS = 0.15;

    /** A perfect lattice is often a saddle, which this much noise tips over. */
    private static final double NOISE = 0.1;

    private static final int HOLES_CONSIDERED = 6;
    private static final double ROW_PITCH = Math.sqrt(3);

    private final Shape container;
    private final int count;
    private final Starts starts;
    private final double[] best;

    /** Makes the moves for a search that knows no packing yet. */
    public PackingMoves(Shape container, int count) {
        this(container, count, new double[0]);
    }

    PackingMoves(Shape container, int count, double[] best) {
        this.container = container;
        this.count = count;
        this.best = best.clone();
        starts = new Starts(container, count);
    }

    @Override
    public double[] start(RandomGenerator random) {
        return best.length > 0 && random.nextDouble() < REVISITS
                ? shake(starts.withCount(best, random), random.nextDouble(0.05, 0.8), random)
                : shake(starts.draw(random), NOISE, random);
    }

    @Override
    public double[] move(double[] x, RandomGenerator random) {
        double choice = random.nextDouble();
        if (choice < 0.45) {
            return shake(x, random.nextDouble(0.1, 1.2), random);
        }
        if (choice < 0.82) {
            return relocate(x, random);
        }
        return choice > 0.94 && container instanceof Shape.Disc ? turnCore(x, random) : slide(x, random);
    }

    private static double[] shake(double[] x, double most, RandomGenerator random) {
        for (int i = 0; i < x.length; i++) {
            x[i] += most * (2 * random.nextDouble() - 1);
        }
        return x;
    }

    /** Moves any circle to one of the largest holes. Preferring the most squeezed circles did no better. */
    private double[] relocate(double[] x, RandomGenerator random) {
        double draw = random.nextDouble();
        new Holes(container, x, count, random).fill(x, random.nextInt(count), (int) (HOLES_CONSIDERED * draw * draw));
        return x;
    }

    /** Pushes one to three rows along themselves, a row being the line through two neighbours. */
    private double[] slide(double[] x, RandomGenerator random) {
        int pivot = 2 * random.nextInt(count);
        double pivotX = x[pivot];
        double pivotY = x[pivot + 1];
        double alongX = 1;
        double alongY = 0;
        for (int j = 0, neighbours = 0; j < x.length; j += 2) {
            double dx = x[j] - pivotX;
            double dy = x[j + 1] - pivotY;
            double squared = dx * dx + dy * dy;
            if (squared > 1 && squared < 5 && random.nextInt(++neighbours) == 0) {
                alongX = dx / Math.sqrt(squared);
                alongY = dy / Math.sqrt(squared);
            }
        }
        double push = random.nextDouble(0.8, 2);
        int rows = random.nextInt(1, 4);
        for (int i = 0; i < x.length; i += 2) {
            double row = ((x[i] - pivotX) * alongY - (x[i + 1] - pivotY) * alongX) / ROW_PITCH + 0.5;
            if (row > 0 && row < rows) {
                x[i] += push * alongX;
                x[i + 1] += push * alongY;
            }
        }
        return shake(x, NOISE, random);
    }

    /** Turns all but the outer one or two rings of a disc. */
    private double[] turnCore(double[] x, RandomGenerator random) {
        double core = Math.max(1, container.inradius() - 1.9 * random.nextInt(1, 3));
        double angle = random.nextDouble(2 * Math.PI);
        double cos = StrictMath.cos(angle);
        double sin = StrictMath.sin(angle);
        for (int i = 0; i < x.length; i += 2) {
            double oldX = x[i];
            double oldY = x[i + 1];
            if (oldX * oldX + oldY * oldY < core * core) {
                x[i] = cos * oldX - sin * oldY;
                x[i + 1] = sin * oldX + cos * oldY;
            }
        }
        return x;
    }
}
