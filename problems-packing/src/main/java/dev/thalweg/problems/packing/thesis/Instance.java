package dev.thalweg.problems.packing.thesis;

import java.util.List;
import java.util.Optional;

/**
 * A box and a radius from chapter 6 of the thesis.
 *
 * @param thesisCount the most circles that the thesis packed, in 15 minutes
 */
public record Instance(String id, double width, double height, double radius, int thesisCount) {
    /** Table 6.1. */
    public static final List<Instance> ALL = List.of(
            new Instance("packing-1", 1200, 800, 102, 22),
            new Instance("packing-2", 1200, 800, 101, 23),
            new Instance("packing-3", 471, 196, 14, 126),
            new Instance("packing-1.1", 160, 80, 6, 91),
            new Instance("packing-1.2", 100, 200, 8, 84),
            new Instance("packing-1.3", 120, 240, 10, 74),
            new Instance("packing-1.4", 100, 80, 5, 85),
            new Instance("packing-1.5", 120, 80, 6, 68),
            new Instance("packing-1.6", 120, 100, 6, 87),
            new Instance("packing-1.7", 80, 80, 5, 68),
            new Instance("packing-1.8", 100, 100, 6, 71),
            new Instance("packing-1.9", 120, 120, 7, 75),
            new Instance("packing-2.1", 160, 80, 10, 32),
            new Instance("packing-2.2", 100, 200, 13, 29),
            new Instance("packing-2.3", 120, 240, 15, 32),
            new Instance("packing-2.4", 100, 80, 8, 32),
            new Instance("packing-2.5", 120, 80, 9, 30),
            new Instance("packing-2.6", 120, 100, 10, 30),
            new Instance("packing-2.7", 80, 80, 7, 32),
            new Instance("packing-2.8", 100, 100, 9, 30),
            new Instance("packing-2.9", 120, 120, 11, 30));

    /** Returns the instance of this id. */
    public static Optional<Instance> find(String id) {
        return ALL.stream().filter(instance -> instance.id.equals(id)).findFirst();
    }
}
