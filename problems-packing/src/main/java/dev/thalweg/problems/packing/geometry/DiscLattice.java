package dev.thalweg.problems.packing.geometry;

/** The points of a square or hexagonal lattice of pitch 2, moved by an offset, that lie within a radius. */
public record DiscLattice(double radius, boolean hexagonal, double offsetX, double offsetY) implements Lattice {
    /** The offsets tried form a grid over half a cell each way, which holds the centres of symmetry of both lattices. */
    private static final int OFFSETS = 24;

    /** Past this radius the offset changes the count by too small a share to be worth the time. */
    private static final double WIDE = 1000;

    static DiscLattice fullest(double radius) {
        int offsets = radius > WIDE ? 1 : OFFSETS;
        DiscLattice best = new DiscLattice(radius, true, 0, 0);
        long most = best.count();
        for (boolean hexagonal : new boolean[] {true, false}) {
            double rise = hexagonal ? Math.sqrt(3) : 2;
            for (int i = 0; i <= offsets; i++) {
                for (int j = 0; j <= offsets; j++) {
                    DiscLattice other = new DiscLattice(radius, hexagonal, 1.0 * i / offsets, rise / 2 * j / offsets);
                    long count = other.count();
                    if (count > most) {
                        best = other;
                        most = count;
                    }
                }
            }
        }
        return best;
    }

    @Override
    public long count() {
        long count = 0;
        for (long row = -lastRow(); row <= lastRow(); row++) {
            double half = halfChord(row);
            count += half < 0 ? 0 : lastColumn(row, half) - firstColumn(row, half) + 1;
        }
        return count;
    }

    @Override
    public double[] centers(int wanted) {
        double[] x = new double[2 * wanted];
        int at = 0;
        for (long row = -lastRow(); at < x.length; row++) {
            double half = halfChord(row);
            for (long column = firstColumn(row, half); column <= lastColumn(row, half) && at < x.length; column++) {
                x[at++] = shift(row) + 2.0 * column;
                x[at++] = height(row);
            }
        }
        return x;
    }

    private long lastRow() {
        return (long) (radius / rise()) + 1;
    }

    private double rise() {
        return hexagonal ? Math.sqrt(3) : 2;
    }

    private double height(long row) {
        return offsetY + row * rise();
    }

    private double shift(long row) {
        return hexagonal ? offsetX + (row & 1) : offsetX;
    }

    /** Negative for a row that misses the disc, which puts its first column after its last. */
    private double halfChord(long row) {
        double squared = radius * radius - height(row) * height(row);
        return squared < 0 ? -1 : Math.sqrt(squared);
    }

    private long firstColumn(long row, double halfChord) {
        return (long) Math.ceil((-halfChord - shift(row)) / 2);
    }

    private long lastColumn(long row, double halfChord) {
        return (long) Math.floor((halfChord - shift(row)) / 2);
    }
}
