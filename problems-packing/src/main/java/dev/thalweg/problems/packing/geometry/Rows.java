package dev.thalweg.problems.packing.geometry;

import dev.thalweg.problems.packing.geometry.Shape.Rectangle;

/**
 * Rows of circles stretched over a rectangle of centres. A row takes every other one of {@code steps} + 1 evenly spaced
 * places, and the next row takes those in between, except that the first {@code stacked} rows after the lowest stand
 * square on it.
 *
 * @param upright whether the rows run along y
 */
public record Rows(Rectangle region, boolean upright, long steps, long rows, long stacked) implements Lattice {
    static Rows plain(Rectangle region, double slack) {
        long squareRows = fitting(2 * region.halfHeight() + slack, 2);
        long squareSteps = 2 * (fitting(2 * region.halfWidth() + slack, 2) - 1);
        Rows best = new Rows(region, false, squareSteps, squareRows, squareRows - 1);
        for (boolean upright : new boolean[] {false, true}) {
            long steps = (long) (length(region, upright) + slack);
            long rows = fitting(length(region, !upright) + slack, Math.sqrt(3));
            best = steps == 0 ? best : fuller(best, new Rows(region, upright, steps, rows, 0));
        }
        return best;
    }

    static Rows best(Rectangle region, double slack) {
        Rows best = plain(region, slack);
        for (boolean upright : new boolean[] {false, true}) {
            double length = length(region, upright) + slack;
            double depth = length(region, !upright) + slack;
            // A single step is a zigzag, which has no neighbours within a row and so may be narrower than 1.
            for (long steps = Math.max(1, (long) (length / 2)); steps <= Math.max(1, length); steps++) {
                double rise = rise(length / steps);
                long most = fitting(depth, rise);
                for (long rows = Math.max(1, most - 1); rows <= most; rows++) {
                    double spare = Math.max(0, depth - (rows - 1) * rise);
                    long stacked = rise < 2 ? (long) Math.min(rows - 1.0, spare / (2 - rise)) : 0;
                    best = fuller(best, new Rows(region, upright, steps, rows, stacked));
                }
            }
        }
        return best;
    }

    /** Returns the extent of a region along rows of the given direction. */
    public static double length(Rectangle region, boolean upright) {
        return 2 * (upright ? region.halfHeight() : region.halfWidth());
    }

    /** The least distance between rows that are shifted by {@code step}. Below 1, every second row would overlap. */
    private static double rise(double step) {
        return Math.sqrt(Math.max(1, 4 - step * step));
    }

    private static long fitting(double length, double pitch) {
        return (long) (length / pitch) + 1;
    }

    private static Rows fuller(Rows held, Rows other) {
        return other.count() > held.count() ? other : held;
    }

    @Override
    public long count() {
        long shifted = (rows - stacked) / 2;
        return (rows - shifted) * (steps / 2 + 1) + shifted * ((steps + 1) / 2);
    }

    /** Returns about the distance between neighbours, which is below 2 if the rows are too many or too long. */
    public double spacing() {
        double step = length(region, upright) / Math.max(1, steps);
        double rise = rows - stacked > 1 ? (length(region, !upright) - 2.0 * stacked) / (rows - 1 - stacked) : 2;
        return Math.min(2 * step, Math.sqrt(step * step + rise * rise));
    }

    @Override
    public double[] centers(int wanted) {
        double length = length(region, upright);
        double depth = length(region, !upright);
        double rise = rise(length / Math.max(1, steps));
        double naturalDepth = 2.0 * stacked + rise * (rows - 1 - stacked);
        double[] x = new double[2 * wanted];
        int along = upright ? 1 : 0;
        int at = 0;
        for (long row = 0; at < x.length; row++) {
            long staggered = Math.max(0, row - stacked);
            double height = rows == 1 ? 0 : depth * ((2.0 * (row - staggered) + rise * staggered) / naturalDepth - 0.5);
            for (long place = staggered % 2; place <= steps && at < x.length; place += 2) {
                x[at + along] = steps == 0 ? 0 : length * (2 * place - steps) / (2.0 * steps);
                x[at + 1 - along] = height;
                at += 2;
            }
        }
        return x;
    }
}
