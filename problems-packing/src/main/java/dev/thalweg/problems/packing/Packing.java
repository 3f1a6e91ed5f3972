package dev.thalweg.problems.packing;

import dev.thalweg.engine.Result;
import dev.thalweg.problems.packing.geometry.CountBound;
import dev.thalweg.problems.packing.geometry.Drawing;
import dev.thalweg.problems.packing.search.Layout;
import dev.thalweg.problems.packing.search.PackStage;
import dev.thalweg.problems.packing.search.Question;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The answer to a {@link Pack}: always a valid packing, however its run ended. It was rechecked on the very numbers that
 * {@link #radius} and {@link #centers} return, and has no overlap or protrusion above 1e-9 of the radius. Immutable.
 */
public final class Packing {
    private final Result result;
    private final PackStage stage;
    private final Question question;
    private final Layout layout;
    private final Layout lattice;
    private final double[] centers;

    private Packing(Result result, PackStage stage) {
        this.result = result;
        this.stage = stage;
        question = stage.question();
        layout = result.best().map(point -> stage.bestWith(point.x())).orElse(stage.best());
        lattice = question.plainLayout();
        centers = question.centersOf(layout);
        Recheck.require(question.container(), question.radiusOf(layout), question.gap(), centers);
    }

    /** Reads the result of {@link Pack#newRun}, fresh or resumed. It returns nothing for that of any other run. */
    public static Optional<Packing> of(Result result) {
        return result.problem() instanceof PackStage stage ? Optional.of(new Packing(result, stage)) : Optional.empty();
    }

    /** Returns the number of circles. Where a count was asked for and not reached, it is the most that were placed. */
    public int count() {
        return layout.count();
    }

    /** Returns their radius. */
    public double radius() {
        return question.radiusOf(layout);
    }

    /** Returns a new array with the x and y of each centre. A box has a corner at the origin, and a circle its centre. */
    public double[][] centers() {
        double[][] pairs = new double[count()][];
        Arrays.setAll(pairs, i -> Arrays.copyOfRange(centers, 2 * i, 2 * i + 2));
        return pairs;
    }

    /** Tells whether all the circles asked for were placed or, if no count was given, whether any was. */
    public boolean fits() {
        return count() >= Math.max(1, question.count());
    }

    /**
     * Tells whether a simple bound settles the question: no more circles can fit, the count asked for cannot, or no radius
     * larger by a relative 1e-7 can. If not, a better packing may exist.
     */
    public boolean isProven() {
        return question.isProvenBest(layout) || question.isRefuted(layout);
    }

    /** Returns the share of the container's area that the circles cover. */
    public double density() {
        return densityOf(layout);
    }

    /** Returns the count on the best square or hexagonal lattice, up to any count that was asked for. */
    public int latticeCount() {
        return lattice.count();
    }

    /** Returns the radius on that lattice: 0 if the gap leaves it none. */
    public double latticeRadius() {
        return Math.max(0, question.radiusOf(lattice));
    }

    /** Returns by what share the density exceeds that of the lattice: 0.05 for 5%. Infinite if that is 0. */
    public double gainOverLattice() {
        return count() == 0 ? 0 : density() / densityOf(lattice) - 1;
    }

    private double densityOf(Layout some) {
        double radius = Math.max(0, question.radiusOf(some));
        return some.count() * Math.PI * radius * radius / question.container().area();
    }

    /** Returns the result of the run, with its seed, status, counts and time. */
    public Result result() {
        return result;
    }

    /** Returns a drawing to scale, as an SVG document. */
    public String toSvg() {
        return stage.drawing(layout).svg();
    }

    /** Returns the centres in full precision, as CSV with the header {@code x,y}. */
    public String toCsv() {
        return Arrays.stream(centers())
                .map(center -> center[0] + "," + center[1] + "\n")
                .collect(Collectors.joining("", "x,y\n", ""));
    }

    /** Answers the question in a sentence or two, which say what is proven and what was only not found. */
    @Override
    public String toString() {
        String size = " of radius " + Drawing.number(radius(), 17);
        String place = " in " + Drawing.describe(question.container())
                + (question.gap() > 0 && count() > 1 ? ", " + Drawing.number(question.gap(), 17) + " apart" : "");
        if (question.isTooBig()) {
            return "No circle" + size + " fits" + place
                    + ": it is too big, since the container takes a radius of at most "
                    + Drawing.number(question.container().inradius(), 17) + ".";
        }
        String placed = circles(count()) + size + (count() == 1 ? " fits" : " fit") + place + ".";
        if (question.seeksRadius()) {
            return placed + (isProven() ? " They cannot be larger, by " + bound().argument() + "." : "");
        }
        if (question.isRefuted(layout)) {
            return circles(question.count()) + " cannot fit: there is room for at most " + bound().count() + ", by "
                    + bound().argument() + ". " + placed;
        }
        if (!fits()) {
            return "No way to fit " + circles(question.count()) + " was found, though one may exist. " + placed;
        }
        return placed + (isProven() ? " No more can, by " + bound().argument() + "." : "");
    }

    private CountBound bound() {
        return question.bound(layout);
    }

    private static String circles(int count) {
        return count + (count == 1 ? " circle" : " circles");
    }
}
