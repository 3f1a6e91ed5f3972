package dev.thalweg.method.multistart;

import dev.thalweg.api.Box;
import dev.thalweg.api.Data;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** A regular grid in a box, whose points are numbered with the first variable changing fastest. */
final class Grid {
    private final Box box;

    /** The points along each variable. They are whole, but a step can ask for more than a long holds. */
    private final double[] counts;

    /** The distance between neighbours, or 0 where each variable's points span its range. */
    private final double step;

    private Grid(Box box, double[] counts, double step) {
        this.box = box;
        this.counts = counts;
        this.step = step;
    }

    /** Makes the grid l, l + h, l + 2h, … ≤ u. */
    static Grid withStep(Box box, double step) {
        double[] counts = new double[box.dimension()];
        // The slack keeps a last point that only rounding takes past the bound, as 3 × 0.1 passes 0.3.
        Arrays.setAll(counts, i -> Math.floor(Math.min(box.width(i) / step + 1e-9, Double.MAX_VALUE)) + 1);
        return new Grid(box, counts, step);
    }

    /**
     * Makes the finest grid of at most {@code most} points whose free variables have equally many, give or take one.
     * The points of a variable span its range, and a lone one lies at its middle.
     */
    static Grid within(Box box, long most) {
        int[] free = box.freeVariables();
        double[] counts = new double[box.dimension()];
        Arrays.fill(counts, 1);
        // The root may be rounded either way, so start one below it and grow in whole numbers.
        long each = Math.max(1, (long) Math.pow((double) most, 1.0 / free.length) - 1);
        long size = 1;
        for (int i : free) {
            counts[i] = (double) each;
            size *= each;
        }
        for (int k = 0; ; k = (k + 1) % free.length) {
            long count = (long) counts[free[k]];
            if (size + size / count > most) {
                return new Grid(box, counts, 0);
            }
            size += size / count;
            counts[free[k]]++;
        }
    }

    /** Reads a grid that {@link #describe} wrote. */
    static Grid read(Box box, Data description) {
        return new Grid(box, description.vector("counts"), description.real("step"));
    }

    Data describe() {
        return Data.EMPTY.with("counts", counts).with("step", step);
    }

    /** Returns the number of points, to 16 digits. */
    BigDecimal size() {
        BigDecimal size = BigDecimal.ONE;
        for (double count : counts) {
            size = size.multiply(new BigDecimal(count), MathContext.DECIMAL64);
        }
        return size;
    }

    /** Writes the point of this number into {@code x}. */
    void locate(long number, double[] x) {
        long rest = number;
        for (int i = 0; i < x.length; i++) {
            long count = (long) counts[i];
            double place = (double) (rest % count);
            rest /= count;
            x[i] = step > 0
                    ? box.clamp(i, box.lower(i) + place * step)
                    : box.at(i, count == 1 ? 0.5 : place / (counts[i] - 1));
        }
    }
}
