package dev.thalweg.problems.packing.geometry;

/**
 * A Verlet list: the pairs of centres that may be nearer than a distance, found in time linear in their number.
 *
 * <p>It holds the pairs within a wider reach, and serves until some centre has moved by half of the margin. They stand in
 * the order of a plain double loop, so a sum over those that overlap does not depend, to the last bit, on when the list
 * was made.
 */
public final class Neighbours {
    /** What {@link #update} returns for a heap of centres whose overlapping pairs would fill the memory. */
    public static final int TOO_MANY = -1;

    private static final int MOST_PAIRS = 2_000_000;

    /** The margin, as a share of the distance. It stays short of a hexagonal lattice's second neighbours, at 0.73. */
    private static final double SKIN = 0.5;

    private final NearPairs near;
    private final double[] listedAt;
    private double reach;

    /** Prepares for {@code count} centres, given as x and y in turn. */
    public Neighbours(int count) {
        near = new NearPairs(count, MOST_PAIRS);
        listedAt = new double[2 * count];
    }

    /** Makes the list hold every pair that is nearer than {@code distance}. Returns its length, or {@link #TOO_MANY}. */
    public int update(double[] x, double distance) {
        return covers(x, distance) || list(x, distance * (1 + SKIN)) || list(x, distance) ? near.size() : TOO_MANY;
    }

    /** Returns, for each pair, where the x of its earlier centre stands among the coordinates. Do not change it. */
    public int[] first() {
        return near.first();
    }

    /** Returns the same for the later centre of each pair. */
    public int[] second() {
        return near.second();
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
        boolean complete = near.collect(x, newReach);
        reach = complete ? newReach : 0;
        System.arraycopy(x, 0, listedAt, 0, listedAt.length);
        return complete;
    }
}
