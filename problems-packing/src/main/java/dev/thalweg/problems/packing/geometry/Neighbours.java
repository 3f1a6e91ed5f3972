package dev.thalweg.problems.packing.geometry;

/**
 * A Verlet list: the pairs of centres that may be nearer than a distance, found in time linear in their number.
 *
 * <p>It holds the pairs within a wider reach, and serves until two centres have together moved by the margin. They stand in
 * the order of a plain double loop, so a sum over those that overlap does not depend, to the last bit, on when the list
 * was made.
 */
public final class Neighbours {
    /** What {@link #update} returns for a heap of centres whose overlapping pairs would fill the memory. */
    public static final int TOO_MANY = -1;

    private static final int MOST_PAIRS = 2_000_000;

    /** Enough to serve again at the same point, as for a Hessian product. */
    private static final double THIN_SKIN = 0.01;

    private final NearPairs near;
    private final double[] listedAt;
    private boolean reused;
    private final double skin;
    private double reach;

    /**
     * Prepares for {@code count} centres, given as x and y in turn.
     *
     * @param skin the margin, as a share of the distance. At 0.73 it takes in a hexagonal lattice's second neighbours.
     */
    public Neighbours(int count, double skin) {
        this.skin = skin;
        near = new NearPairs(count, MOST_PAIRS);
        listedAt = new double[2 * count];
    }

    /** Makes the list hold every pair that is nearer than {@code distance}. Returns its length, or {@link #TOO_MANY}. */
    public int update(double[] x, double distance) {
        double moved = meanOfTwoLargestMoves(x);
        // A little under half of the margin, so that rounding cannot hide a pair.
        if (moved < 0.499 * (reach - distance)) {
            reused = true;
            return near.size();
        }
        // While one long jump follows another, a margin only makes each list dearer.
        boolean jumping = !reused && moved > 0.5 * skin * distance;
        reused = false;
        return list(x, distance * (1 + (jumping ? THIN_SKIN : skin))) || list(x, distance) ? near.size() : TOO_MANY;
    }

    /** Returns, for each pair, where the x of its earlier centre stands among the coordinates. Do not change it. */
    public int[] first() {
        return near.first();
    }

    /** Returns the same for the later centre of each pair. */
    public int[] second() {
        return near.second();
    }

    private double meanOfTwoLargestMoves(double[] x) {
        double most = 0;
        double next = 0;
        for (int i = 0; i < listedAt.length; i += 2) {
            double dx = x[i] - listedAt[i];
            double dy = x[i + 1] - listedAt[i + 1];
            double squared = dx * dx + dy * dy;
            if (squared > next) {
                next = squared < most ? squared : most;
                most = squared < most ? most : squared;
            }
        }
        return (Math.sqrt(most) + Math.sqrt(next)) / 2;
    }

    private boolean list(double[] x, double newReach) {
        boolean complete = near.collect(x, newReach);
        reach = complete ? newReach : 0;
        System.arraycopy(x, 0, listedAt, 0, listedAt.length);
        return complete;
    }
}
