package dev.thalweg.method.randomlinkage;

import java.util.Arrays;

/**
 * Points with values, which answers one question exactly: is there a lower point within a radius?
 *
 * <p>A k-d tree that halves the longest side of a full cell. The points are uniform, so it needs no rebalancing. Each
 * node knows the lowest value under it, and a query ends at its first find, which is usually in the query's own leaf.
 */
final class PointTree {
    static final double NONE = Double.POSITIVE_INFINITY;

    private static final int LEAF_SIZE = 32;

    /** Leaves this deep grow instead of splitting, since points that coincide can never be parted. */
    private static final int MAX_DEPTH = 48;

    /** A cell's distance is a running sum. This keeps its rounding from hiding a point at just the radius. */
    private static final double SLACK = 1 + 1e-9;

    private final int n;
    private final int[] axisAtDepth = new int[MAX_DEPTH];
    private final double[] sideAtDepth = new double[MAX_DEPTH];
    private Node root;

    // The current query, held here so that the recursion stays light.
    private final double[] centre;
    private final double[] offsets;
    private double ceiling;
    private double squaredRadius;

    /** Makes an empty tree for points from the origin to {@code sides}. */
    PointTree(double[] sides) {
        n = sides.length;
        centre = new double[n];
        offsets = new double[n];
        double[] cell = sides.clone();
        for (int depth = 0; depth < MAX_DEPTH; depth++) {
            int longest = 0;
            for (int i = 1; i < n; i++) {
                longest = cell[i] > cell[longest] ? i : longest;
            }
            axisAtDepth[depth] = longest;
            sideAtDepth[depth] = cell[longest];
            cell[longest] /= 2;
        }
        root = new Leaf();
    }

    void add(double[] point, double value) {
        root = root.add(point, 0, value, 0);
    }

    /** Returns the distance to some point within {@code radius} whose value is under {@code value}, or {@link #NONE}. */
    double distanceToLower(double[] point, double value, double radius) {
        System.arraycopy(point, 0, centre, 0, n);
        ceiling = value;
        squaredRadius = radius * radius;
        return root.lowest < value ? Math.sqrt(root.find(0)) : NONE;
    }

    private abstract static class Node {
        double lowest = Double.POSITIVE_INFINITY;

        /** Adds the point that begins at {@code source[from]}, and returns the node that takes this one's place. */
        abstract Node add(double[] source, int from, double value, int depth);

        /** Answers the query with a squared distance, given the squared distance to this node's cell. */
        abstract double find(double squaredGap);
    }

    private final class Branch extends Node {
        private final int axis;
        private final double split;
        private Node below = new Leaf();
        private Node above = new Leaf();

        Branch(int axis, double split) {
            this.axis = axis;
            this.split = split;
        }

        @Override
        Node add(double[] source, int from, double value, int depth) {
            lowest = Math.min(lowest, value);
            Node child = source[from + axis] < split ? below : above;
            Node grown = child.add(source, from, value, depth + 1);
            if (grown != child) { // Seldom, and a needless store would give the garbage collector work.
                below = child == below ? grown : below;
                above = child == above ? grown : above;
            }
            return this;
        }

        @Override
        double find(double squaredGap) {
            double offset = centre[axis] - split;
            Node near = offset < 0 ? below : above;
            Node far = offset < 0 ? above : below;
            double found = near.lowest < ceiling ? near.find(squaredGap) : NONE;
            if (found != NONE) {
                return found;
            }
            double held = offsets[axis];
            double farGap = squaredGap - held * held + offset * offset;
            if (farGap <= squaredRadius * SLACK && far.lowest < ceiling) {
                offsets[axis] = offset;
                found = far.find(farGap);
                offsets[axis] = held;
            }
            return found;
        }
    }

    private final class Leaf extends Node {
        /** For each point, its value and then its coordinates. */
        private double[] rows = new double[LEAF_SIZE / 4 * (n + 1)];

        private int end;

        @Override
        Node add(double[] source, int from, double value, int depth) {
            if (end == LEAF_SIZE * (n + 1) && depth < MAX_DEPTH) {
                return split(depth).add(source, from, value, depth);
            }
            if (end == rows.length) {
                rows = Arrays.copyOf(rows, 2 * end);
            }
            lowest = Math.min(lowest, value);
            rows[end] = value;
            System.arraycopy(source, from, rows, end + 1, n);
            end += n + 1;
            return this;
        }

        private Node split(int depth) {
            int axis = axisAtDepth[depth];
            double side = sideAtDepth[depth];
            Node branch = new Branch(axis, (Math.floor(rows[1 + axis] / side) + 0.5) * side);
            for (int row = 0; row < end; row += n + 1) {
                branch = branch.add(rows, row + 1, rows[row], depth);
            }
            return branch;
        }

        @Override
        double find(double squaredGap) {
            for (int row = 0; row < end; row += n + 1) {
                if (rows[row] < ceiling) {
                    double sum = 0;
                    for (int i = 0; i < n && sum <= squaredRadius; i++) {
                        double difference = rows[row + 1 + i] - centre[i];
                        sum += difference * difference;
                    }
                    if (sum <= squaredRadius) {
                        return sum;
                    }
                }
            }
            return NONE;
        }
    }
}
