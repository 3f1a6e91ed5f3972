package dev.thalweg.problems.packing;

import dev.thalweg.api.InvalidInputException;
import dev.thalweg.engine.Run;
import dev.thalweg.engine.Thalweg;
import dev.thalweg.problems.packing.geometry.Drawing;
import dev.thalweg.problems.packing.geometry.Shape;
import dev.thalweg.problems.packing.search.Layout;
import dev.thalweg.problems.packing.search.PackStage;
import dev.thalweg.problems.packing.search.Question;
import java.util.function.UnaryOperator;

/**
 * A question about equal circles in a box or a circle. Immutable: each method returns a changed copy.
 *
 * <pre>{@code
 * Packing most = Pack.inBox(471, 196).radius(14).solve();
 * Packing largest = Pack.inCircle(1).count(50).solve(run -> run.seed(1).time(Duration.ofSeconds(10)));
 * boolean fits = Pack.inBox(120, 80).radius(6).gap(0.5).count(60).solve().fits();
 * }</pre>
 *
 * <p>A value that cannot be used is refused with an {@link InvalidInputException}, before any search.
 */
public final class Pack {
    private static final int MOST_CIRCLES = 100_000;

    /** In a container of more radii than this, rounding alone could break the promise of no overlap above 1e-9. */
    private static final double MOST_RADII = 1e6;

    /** Keeps squares of lengths within the range of a double. */
    private static final double MOST_LENGTH = 1e100;

    private final Shape container;
    private final double radius;
    private final int count;
    private final double gap;
    private final double target;

    private Pack(Shape container, double radius, int count, double gap, double target) {
        this.container = container;
        this.radius = radius;
        this.count = count;
        this.gap = gap;
        this.target = target;
    }

    /** Starts a question about a rectangle with a corner at the origin. */
    public static Pack inBox(double width, double height) {
        return in(new Shape.Rectangle(length("The box's width", width) / 2, length("The box's height", height) / 2));
    }

    /** Starts a question about a round container of this radius, centred on the origin. */
    public static Pack inCircle(double radius) {
        return in(new Shape.Disc(length("The container's radius", radius)));
    }

    private static Pack in(Shape container) {
        return new Pack(container, 0, 0, 0, Double.POSITIVE_INFINITY);
    }

    /** Gives the circles' radius. Alone, it asks for the most circles; with {@link #count}, whether that many fit. */
    public Pack radius(double value) {
        return new Pack(container, length("The radius", value), count, gap, target);
    }

    /** Gives the number of circles, at most 100,000. Alone, it asks for the largest radius. */
    public Pack count(int value) {
        if (value < 1 || value > MOST_CIRCLES) {
            throw new InvalidInputException("The count must be from 1 to " + MOST_CIRCLES + ", not " + value);
        }
        return new Pack(container, radius, value, gap, target);
    }

    /** Keeps this clearance between circles. They may still touch the walls. */
    public Pack gap(double value) {
        return new Pack(container, radius, count, value == 0 ? 0 : length("The gap, unless it is 0,", value), target);
    }

    /** Ends the run once the count or the radius, whichever is sought, is at least this. The method does not see it. */
    public Pack target(double value) {
        return new Pack(container, radius, count, gap, length("The target", value));
    }

    /** Answers on all cores, and ends by itself: within seconds, whatever the count. */
    public Packing solve() {
        return solve(run -> run);
    }

    /** Answers with a seed, threads, limits, another method, or whatever else {@code options} sets on the run. */
    public Packing solve(UnaryOperator<Run> options) {
        return Packing.of(options.apply(newRun()).run()).orElseThrow();
    }

    /**
     * Prepares the run, with {@code basin-hopping} as its method, for {@link Packing#of} to read its result. The run's
     * own variables and values are those of an inner problem, so its start and target are of no use: see {@link #target}.
     */
    public Run newRun() {
        Question question = checkedQuestion();
        Layout first = question.firstLayout();
        if (question.seeksRadius() && question.radiusOf(first) * MOST_RADII < extent()) {
            throw new InvalidInputException("With a gap of " + Drawing.number(gap, 17) + ", no lattice leaves " + count
                    + " circles a radius of even a millionth of the container. Lower the gap or the count.");
        }
        // Nobody reads the minima of the overlap, and each is as large as a packing.
        return Thalweg.of(PackStage.first(question, first))
                .method("basin-hopping")
                .maxMinima(10);
    }

    private Question checkedQuestion() {
        if (radius == 0 && count == 0) {
            throw new InvalidInputException(
                    "Give a radius (for the most circles), a count (for the largest radius), or both (whether they fit)");
        }
        if (radius > 0 && count > 0 && Double.isFinite(target)) {
            throw new InvalidInputException("With both a radius and a count there is nothing for a target to stop."
                    + " Leave one of the three out.");
        }
        if ((radius > 0 ? radius : container.inradius()) * MOST_RADII < extent()) {
            throw new InvalidInputException("The container is more than a million radii long, which is past the limit."
                    + " Check the units, or pack a part of it.");
        }
        // Any gap beyond the container's diagonal means the same, and a vast one would swamp the other lengths.
        Question question = new Question(container, radius, count, Math.min(gap, 2 * extent()), target);
        if (count == 0 && question.latticeCount() > MOST_CIRCLES) {
            throw new InvalidInputException("At least " + question.latticeCount() + " circles fit, and the limit is "
                    + MOST_CIRCLES + ". Check the units, or pack a part of the container.");
        }
        return question;
    }

    private double extent() {
        return 2 * Math.max(container.halfWidth(), container.halfHeight());
    }

    private static double length(String what, double value) {
        if (!(value >= 1 / MOST_LENGTH && value <= MOST_LENGTH)) {
            String range = value > 0 && Double.isFinite(value) ? "from 1e-100 to 1e100" : "a finite number above 0";
            throw new InvalidInputException(what + " must be " + range + ", not " + value);
        }
        return value;
    }
}
