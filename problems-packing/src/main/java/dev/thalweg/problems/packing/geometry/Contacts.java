package dev.thalweg.problems.packing.geometry;

/**
 * Finds the pairs of centres that are nearer than a distance, in time linear in their number.
 *
 * <p>It keeps a list of the pairs within a wider reach (a Verlet list), which serves until some centre has moved by half
 * of the margin. The pairs are always reported in the order of a plain double loop, so a sum over them does not depend,
 * to the last bit, on when the list was made.
 */
public final class Contacts {
    /** What {@link #find} returns for a heap of centres whose pairs would fill the memory. */
    public static final int TOO_MANY = -1;

    private static final int MOST_PAIRS = 2_000_000;

    /** The margin, as a share of the distance. It stays short of a hexagonal lattice's second neighbours, at 0.73. */
    private static final double SKIN = 0.5;

    private final NearPairs near;
    private final double[] listedAt;
    private double reach;
    private int[] first = new int[0];
    private int[] second = new int[0];

    /** Prepares for {@code count} centres, given as x and y in turn. */
    public Contacts(int count) {
        near = new NearPairs(count, MOST_PAIRS);
        listedAt = new double[2 * count];
    }

    /** Returns how many pairs are nearer than {@code distance}, or {@link #TOO_MANY}. */
    public int find(double[] x, double distance) {
        if (!covers(x, distance) && !list(x, distance * (1 + SKIN)) && !list(x, distance)) {
            return TOO_MANY;
        }
        int[] from = near.first();
        int[] to = near.second();
        int[] first = this.first;
        int[] second = this.second;
        double limit = distance * distance;
        int found = 0;
        for (int k = 0, size = near.size(); k < size; k++) {
            int i = from[k];
            int j = to[k];
            double dx = x[i] - x[j];
            double dy = x[i + 1] - x[j + 1];
            first[found] = i;
            second[found] = j;
            found += NearPairs.oneIfNegative(dx * dx + dy * dy - limit);
        }
        return found;
    }

    /** Returns, for each pair found, where the x of its earlier centre stands among the coordinates. Do not change it. */
    public int[] first() {
        return first;
    }

    /** Returns the same for the later centre of each pair. */
    public int[] second() {
        return second;
    }

    private boolean covers(double[] x, double distance) {
        // A little under half of the margin, so that rounding cannot hide a pair.
        double allowed = 0.499 * (reach - distance);
        if (allowed <= 0) {
            return false;
        }
        double limit = allowed * allowed;
        for (int i = 0; i < listedAt.length; i += 2) {
            double dx = x[i] - listedAt[i];
            double dy = x[i + 1] - listedAt[i + 1];
            if (dx * dx + dy * dy > limit) {
                return false;
            }
        }
        return true;
    }

    private boolean list(double[] x, double newReach) {
        reach = 0;
        if (!near.collect(x, newReach)) {
            return false;
        }
        reach = newReach;
        System.arraycopy(x, 0, listedAt, 0, listedAt.length);
        if (first.length < near.size()) {
            first = new int[near.first().length];
            second = new int[first.length];
        }
        return true;
    }
}
