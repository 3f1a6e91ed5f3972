package dev.thalweg.problems.packing.search;

import dev.thalweg.api.Data;
import dev.thalweg.problems.packing.geometry.CountBound;
import dev.thalweg.problems.packing.geometry.Lattice;
import dev.thalweg.problems.packing.geometry.Shape;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;

/**
 * What a user asks, in the user's units.
 *
 * <p>The search knows nothing of gaps. Circles of radius r that keep a gap g are circles of radius r + g/2 that touch, in
 * a container that is larger by g/2 all round: the {@link #arena}. Every {@link Layout} is of those.
 *
 * @param radius 0 if the largest is sought
 * @param count 0 if the most are sought
 * @param target a count or radius that is enough, or infinity
 */
public record Question(Shape container, double radius, int count, double gap, double target) {
    /** The share of the radius by which circles may overlap and still be taken to fit: a tenth of what is promised. */
    private static final double TOLERANCE = 1e-10;

    /** A radius is only sought if it is larger than the best by this share. */
    static final double LEAST_GROWTH = 1e-7;

    /** Tells whether the radius is sought, and not the count. */
    public boolean seeksRadius() {
        return radius == 0;
    }

    /** Tells whether no circle fits at all. */
    public boolean isTooBig() {
        return radius * (1 - TOLERANCE / 4) > container.inradius();
    }

    /** Returns the radius that the user sees. */
    public double radiusOf(Layout layout) {
        return seeksRadius() ? layout.radius() - gap / 2 : radius;
    }

    /** Returns the centres that the user sees: a box has a corner at the origin. */
    public double[] centersOf(Layout layout) {
        double[] centers = layout.centers();
        if (container instanceof Shape.Rectangle box) {
            double[] centered = layout.centers();
            int swap = isUpright() ? 1 : 0;
            Arrays.setAll(centers, i -> centered[i ^ swap] + (i % 2 == 0 ? box.halfWidth() : box.halfHeight()));
        }
        return centers;
    }

    /** An upright box is laid on its side, so that swapping the sides changes nothing else. */
    Shape arena() {
        double longer = Math.max(container.halfWidth(), container.halfHeight());
        Shape lying = isUpright() ? new Shape.Rectangle(longer, container.inradius()) : container;
        return lying.inset(-gap / 2);
    }

    private boolean isUpright() {
        return container.halfHeight() > container.halfWidth();
    }

    /** Returns the overlap that counts as none, as a share of a layout's radius. */
    double tolerance() {
        return seeksRadius() ? LEAST_GROWTH / 10 : TOLERANCE * radius / (radius + gap / 2);
    }

    /** Returns the bound on the count at the radius that an improvement on {@code best} would have. */
    public CountBound bound(Layout best) {
        return CountBound.of(region(seeksRadius() ? best.radius() * (1 + LEAST_GROWTH) : best.radius()));
    }

    /** Tells whether a simple bound shows that nothing better exists. */
    public boolean isProvenBest(Layout best) {
        return isTooBig() || bound(best).count() < best.count() + (seeksRadius() ? 0 : 1);
    }

    /** Tells whether the layout has the count asked for, or reaches the target. */
    public boolean isSatisfiedBy(Layout best) {
        return seeksRadius() ? radiusOf(best) >= target : best.count() >= (count > 0 ? count : target);
    }

    /** Tells whether a simple bound shows that the count asked for cannot fit. */
    public boolean isRefuted(Layout best) {
        return !seeksRadius() && count > (isTooBig() ? 0 : bound(best).count());
    }

    /** Returns how many circles of the given radius the best lattice holds. */
    public long latticeCount() {
        return isTooBig() ? 0 : givenLattice(Lattice::best).count();
    }

    /** Returns the first answer, on the best lattice, stretched or mixed ones included. */
    public Layout firstLayout() {
        return onLattice(Lattice::best);
    }

    /** Returns what the best square or hexagonal lattice achieves. */
    public Layout plainLayout() {
        return onLattice(Lattice::plain);
    }

    private Layout onLattice(BiFunction<Shape, Double, Lattice> lattices) {
        if (seeksRadius()) {
            double largest =
                    largestRadius(size -> lattices.apply(region(size), 0.0).count() >= count);
            return new Layout(1, lattices.apply(region(largest), 0.0).centers(count)).times(largest);
        }
        if (isTooBig()) {
            return new Layout(radius + gap / 2, new double[0]);
        }
        Lattice lattice = givenLattice(lattices);
        int wanted = Math.toIntExact(count > 0 ? Math.min(count, lattice.count()) : lattice.count());
        return new Layout(1, lattice.centers(wanted)).times(radius + gap / 2);
    }

    private Lattice givenLattice(BiFunction<Shape, Double, Lattice> lattices) {
        return lattices.apply(region(radius + gap / 2), tolerance());
    }

    /** Bisects down to neighbouring doubles. */
    private double largestRadius(DoublePredicate holds) {
        double high = Math.min(arena().inradius(), Math.sqrt(arena().area() / (Math.PI * count)));
        double low = high;
        while (!holds.test(low)) {
            high = low;
            low /= 2;
        }
        for (double middle = (low + high) / 2; middle > low && middle < high; middle = (low + high) / 2) {
            if (holds.test(middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Where the centres of circles of this size may lie, with that size as the unit. */
    private Shape region(double size) {
        return arena().inUnitsOf(size).inset(1);
    }

    Data toData() {
        Data shape = container instanceof Shape.Disc disc
                ? Data.EMPTY.with("circle", disc.radius())
                : Data.EMPTY.with("width", 2 * container.halfWidth()).with("height", 2 * container.halfHeight());
        Data data = shape.with("radius", radius).with("count", count).with("gap", gap);
        return Double.isFinite(target) ? data.with("target", target) : data;
    }

    static Question of(Data data) {
        return new Question(
                data.has("circle")
                        ? new Shape.Disc(data.real("circle"))
                        : new Shape.Rectangle(data.real("width") / 2, data.real("height") / 2),
                data.real("radius"),
                Math.toIntExact(data.integer("count")),
                data.real("gap"),
                data.has("target") ? data.real("target") : Double.POSITIVE_INFINITY);
    }
}
