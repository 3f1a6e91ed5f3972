package dev.thalweg.problems.packing.geometry;

import java.util.Arrays;

/** Lists the pairs of centres within a reach, through a grid of cells, in the order of a double loop over i &lt; j. */
final class NearPairs {
    private final int count;
    private final int mostPairs;

    /** The centres sorted by cell: {@code cellStart[c]} is where those of cell c begin. */
    private final int[] cellStart;

    private final int[] cellOf;
    private final int[] sortedIndex;
    private final double[] sortedX;
    private final double[] sortedY;
    private int columns;

    private final int[] tally;
    private int[] first = new int[0];
    private int[] second = new int[0];
    private int[] spareFirst = new int[0];
    private int[] spareSecond = new int[0];
    private int size;

    NearPairs(int count, int mostPairs) {
        this.count = count;
        this.mostPairs = mostPairs;
        // A grid of a by b cells has ab and a + b at most 2n, and is padded to (a + 3)(b + 2).
        cellStart = new int[8 * count + 16];
        cellOf = new int[count];
        sortedIndex = new int[count];
        sortedX = new double[count];
        sortedY = new double[count];
        tally = new int[count + 1];
    }

    /** Whether a pair is near is too random for the branch predictor, so the scan adds this instead of branching. */
    private static int oneIfNegative(double value) {
        return (int) (Double.doubleToRawLongBits(value) >>> 63);
    }

    /** Makes the list, and tells whether it stayed within the most pairs allowed. */
    boolean collect(double[] x, double reach) {
        sortIntoCells(x, reach);
        size = 0;
        double limit = reach * reach;
        for (int a = 0; a < count; a++) {
            if (first.length < size + count) {
                grow(2 * size + 4 * count);
            }
            // Half of the neighbourhood: the rest of this cell and the next, then the three cells above.
            int cell = cellOf[sortedIndex[a]];
            scan(a, a + 1, cellStart[cell + 2], limit);
            scan(a, cellStart[cell + columns - 1], cellStart[cell + columns + 2], limit);
            if (size > mostPairs) {
                return false;
            }
        }
        sortStably(second, first, spareSecond, spareFirst);
        sortStably(spareFirst, spareSecond, first, second);
        return true;
    }

    int size() {
        return size;
    }

    int[] first() {
        return first;
    }

    int[] second() {
        return second;
    }

    private void sortIntoCells(double[] x, double reach) {
        double left = x[0];
        double right = x[0];
        double bottom = x[1];
        double top = x[1];
        for (int i = 2; i < 2 * count; i += 2) {
            left = x[i] < left ? x[i] : left;
            right = x[i] > right ? x[i] : right;
            bottom = x[i + 1] < bottom ? x[i + 1] : bottom;
            top = x[i + 1] > top ? x[i + 1] : top;
        }
        double width = right - left;
        double height = top - bottom;
        double sparse = Math.max(Math.sqrt(width / (2 * count)) * Math.sqrt(height), (width + height) / (2 * count));
        double perCell = 1 / (Math.max(reach, sparse) * (1 + 1e-9));
        columns = (int) (width * perCell) + 3;
        int cells = columns * ((int) (height * perCell) + 2);
        Arrays.fill(cellStart, 0, cells + 1, 0);
        for (int i = 0; i < count; i++) {
            int column = (int) ((x[2 * i] - left) * perCell) + 1;
            int row = (int) ((x[2 * i + 1] - bottom) * perCell);
            cellOf[i] = row * columns + column;
            cellStart[cellOf[i]]++;
        }
        for (int cell = 0; cell < cells; cell++) {
            cellStart[cell + 1] += cellStart[cell];
        }
        for (int i = count - 1; i >= 0; i--) {
            int at = --cellStart[cellOf[i]];
            sortedIndex[at] = i;
            sortedX[at] = x[2 * i];
            sortedY[at] = x[2 * i + 1];
        }
    }

    private void scan(int a, int from, int to, double limit) {
        int i = 2 * sortedIndex[a];
        double ax = sortedX[a];
        double ay = sortedY[a];
        int at = size;
        for (int b = from; b < to; b++) {
            int j = 2 * sortedIndex[b];
            double dx = ax - sortedX[b];
            double dy = ay - sortedY[b];
            first[at] = Math.min(i, j);
            second[at] = Math.max(i, j);
            at += oneIfNegative(dx * dx + dy * dy - limit);
        }
        size = at;
    }

    /** One pass of a radix sort, whose digit is a whole index. */
    private void sortStably(int[] keys, int[] others, int[] sortedKeys, int[] sortedOthers) {
        Arrays.fill(tally, 0);
        for (int k = 0; k < size; k++) {
            tally[(keys[k] >> 1) + 1]++;
        }
        for (int i = 0; i < count; i++) {
            tally[i + 1] += tally[i];
        }
        for (int k = 0; k < size; k++) {
            int at = tally[keys[k] >> 1]++;
            sortedKeys[at] = keys[k];
            sortedOthers[at] = others[k];
        }
    }

    private void grow(int capacity) {
        first = Arrays.copyOf(first, capacity);
        second = Arrays.copyOf(second, capacity);
        spareFirst = new int[capacity];
        spareSecond = new int[capacity];
    }
}
