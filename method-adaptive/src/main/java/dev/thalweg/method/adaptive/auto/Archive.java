package dev.thalweg.method.adaptive.auto;

import java.util.ArrayList;
import java.util.List;

/** The lowest distinct basins that a campaign has met, best first. */
final class Archive {
    private final List<Basin> basins = new ArrayList<>();
    private final int capacity;
    private long admitted;

    Archive(int capacity) {
        this.capacity = capacity;
    }

    /** Keeps a basin if it is low enough, and returns false if it was one of those already kept. */
    boolean add(Basin basin) {
        if (basins.size() == capacity && basin.value() >= get(capacity - 1).value()) {
            return true;
        }
        int rank = 0;
        for (; rank < basins.size() && get(rank).value() <= basin.value(); rank++) {
            if (get(rank).isSameAs(basin)) {
                return false;
            }
        }
        boolean known = basins.subList(rank, basins.size()).removeIf(basin::isSameAs);
        admitted += known ? 0 : 1;
        basins.add(rank, basin);
        if (basins.size() > capacity) {
            basins.remove(capacity);
        }
        return !known;
    }

    int size() {
        return basins.size();
    }

    Basin get(int rank) {
        return basins.get(rank);
    }

    /** Returns how many new basins were ever let in. */
    long admitted() {
        return admitted;
    }

    /**
     * Tells whether {@code value} is below the best by more than two searches of one basin would differ. The yardstick
     * is the spread of the minima, so that neither the scale of f nor its offset matters.
     */
    boolean isClearlyBeatenBy(double value) {
        if (basins.isEmpty()) {
            return true;
        }
        double best = get(0).value();
        double spread = get(Math.min(size() / 2, 10)).value() - best;
        return best - value > 1e-6 * spread + 64 * Math.ulp(best);
    }
}
