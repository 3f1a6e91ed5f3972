package dev.thalweg.problems.packing.thesis;

import dev.thalweg.api.Moves;
import dev.thalweg.problems.packing.geometry.Shape;
import dev.thalweg.problems.packing.search.PackingMoves;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** The starts and moves of a packing search, in the thesis's units and with the box's corner as the origin. */
final class BoxMoves implements Moves {
    private final Moves centered;
    private final double[] middle;
    private final double radius;

    BoxMoves(Shape container, double radius, int count) {
        centered = new PackingMoves(container.inUnitsOf(radius), count);
        middle = new double[] {container.halfWidth(), container.halfHeight()};
        this.radius = radius;
    }

    @Override
    public double[] start(RandomGenerator random) {
        return toBox(centered.start(random));
    }

    @Override
    public double[] move(double[] x, RandomGenerator random) {
        Arrays.setAll(x, i -> (x[i] - middle[i % 2]) / radius);
        return toBox(centered.move(x, random));
    }

    @Override
    public int patience() {
        return centered.patience();
    }

    private double[] toBox(double[] x) {
        Arrays.setAll(x, i -> x[i] * radius + middle[i % 2]);
        return x;
    }
}
