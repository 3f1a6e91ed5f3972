package dev.thalweg.method.randomlinkage;

import java.util.Arrays;

/**
 * Points with values, which answers one question exactly: is there a lower point within a radius?
 *
 * <p>A complete k-d tree: each level halves the longest side of the cells, and a level is added whenever the points have
 * doubled. Uniform points need no other balancing. A point's cell can then be computed, and the lowest point of that
 * cell answers most queries with one access to memory. The others walk the tree, in which each node knows the lowest
 * value under it.
 */
final class PointTree {
    static final double NONE = Double.POSITIVE_INFINITY;

    /** The most numbers that its points and values may come to, so that its arrays can still double. */
    static final int MOST_NUMBERS = 1 << 28;

    private static final int POINTS_PER_CELL = 8;
    private static final int MAX_DEPTH = 28;

    /** A cell's distance is a running sum. This keeps its rounding from hiding a point at just the radius. */
    private static final double SLACK = 1 + 1e-9;

    // A row holds a value, the offset of the next row of its cell or 0, and the coordinates.
    private static final int NEXT = 1;
    private static final int COORDINATES = 2;

    private final int n;
    private final int rowLength;

    /** A level halves the cells along one axis, leaving {@code slices} of them, each of the given side. */
    private record Level(int axis, int slices, double side, double perSide) {}

    private final Level[] levels = new Level[MAX_DEPTH];
    private int depth;
    private int cells;

    /** First the lowest point of each cell, with an infinite value if there is none; then the others, as they came. */
    private double[] rows = {};

    private int end;

    /** The lowest value under each branch. Node 1 is the root, k has the children 2k and 2k + 1, and cells come last. */
    private double[] lowest = {};

    // The current query, held here so that the recursion stays light.
    private final double[] centre;
    private final double[] corner;
    private final double[] offsets;
    private int ownCell;
    private double ceiling;
    private double squaredRadius;

    /** Makes an empty tree for points from the origin to {@code sides}. */
    PointTree(double[] sides) {
        n = sides.length;
        rowLength = COORDINATES + n;
        centre = new double[n];
        corner = new double[n];
        offsets = new double[n];
        double[] cell = sides.clone();
        for (int level = 0; level < MAX_DEPTH; level++) {
            int axis = 0;
            for (int i = 1; i < n; i++) {
                axis = cell[i] > cell[axis] ? i : axis;
            }
            cell[axis] /= 2;
            levels[level] = new Level(axis, (int) (sides[axis] / cell[axis]), cell[axis], 1 / cell[axis]);
        }
        rebuild(0);
    }

    /** Adds a point of finite value. */
    void add(double[] point, double value) {
        if (end == rows.length) {
            rebuild(depth + 1);
        }
        insert(point, 0, value);
    }

    private void rebuild(int newDepth) {
        double[] old = rows;
        depth = newDepth;
        cells = 1 << depth;
        rows = new double[cells * POINTS_PER_CELL * rowLength];
        for (end = 0; end < cells * rowLength; end += rowLength) {
            rows[end] = NONE;
        }
        lowest = new double[cells];
        Arrays.fill(lowest, NONE);
        for (int row = 0; row < old.length; row += rowLength) {
            if (old[row] != NONE) {
                insert(old, row + COORDINATES, old[row]);
            }
        }
    }

    private void insert(double[] source, int from, double value) {
        int cell = cellOf(source, from);
        int head = cell * rowLength;
        int row = head;
        if (rows[head] != NONE) {
            // The new row goes second in the cell's list, and holds the higher of the new point and the first.
            if (value < rows[head]) {
                System.arraycopy(rows, head, rows, end, rowLength);
            } else {
                row = end;
                rows[row + NEXT] = rows[head + NEXT];
            }
            rows[head + NEXT] = end;
            end += rowLength;
        }
        rows[row] = value;
        System.arraycopy(source, from, rows, row + COORDINATES, n);
        for (int node = (cells + cell) / 2; row == head && node > 0 && value < lowest[node]; node /= 2) {
            lowest[node] = value;
        }
    }

    private int cellOf(double[] source, int from) {
        int cell = 0;
        for (int d = 0; d < depth; d++) {
            Level level = levels[d];
            int slice = Math.min((int) (source[from + level.axis] * level.perSide), level.slices - 1);
            cell = 2 * cell + (slice & 1);
        }
        return cell;
    }

    /** Returns the distance to some point within {@code radius} whose value is under {@code value}, or {@link #NONE}. */
    double distanceToLower(double[] point, double value, double radius) {
        System.arraycopy(point, 0, centre, 0, n);
        ceiling = value;
        squaredRadius = radius * radius;
        ownCell = cellOf(point, 0);
        double found = findInCell(ownCell);
        return Math.sqrt(found != NONE ? found : findUnder(1, 0, 0));
    }

    /** Answers the query with a squared distance, given the squared distance to the node's part of the box. */
    private double findUnder(int node, int d, double squaredGap) {
        if (d == depth) {
            return node - cells == ownCell ? NONE : findInCell(node - cells);
        }
        if (lowest[node] >= ceiling) {
            return NONE;
        }
        int axis = levels[d].axis;
        double low = corner[axis];
        double middle = low + levels[d].side;
        double offset = centre[axis] - middle;
        int near = offset < 0 ? 0 : 1;
        corner[axis] = offset < 0 ? low : middle;
        double found = findUnder(2 * node + near, d + 1, squaredGap);
        double held = offsets[axis];
        double farGap = squaredGap - held * held + offset * offset;
        if (found == NONE && farGap <= squaredRadius * SLACK) {
            corner[axis] = offset < 0 ? middle : low;
            offsets[axis] = offset;
            found = findUnder(2 * node + 1 - near, d + 1, farGap);
            offsets[axis] = held;
        }
        corner[axis] = low;
        return found;
    }

    private double findInCell(int cell) {
        int row = cell * rowLength;
        if (rows[row] >= ceiling) {
            return NONE;
        }
        do {
            if (rows[row] < ceiling) {
                double sum = 0;
                for (int i = 0; i < n && sum <= squaredRadius; i++) {
                    double difference = rows[row + COORDINATES + i] - centre[i];
                    sum += difference * difference;
                }
                if (sum <= squaredRadius) {
                    return sum;
                }
            }
            row = (int) rows[row + NEXT];
        } while (row != 0);
        return NONE;
    }
}
