package dev.thalweg.problems.packing;

import dev.thalweg.problems.packing.geometry.Shape;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Checks a finished packing in the user's own coordinates. It shares no arithmetic with the search, on purpose. */
final class Recheck {
    private static final double ALLOWED = 1e-9;

    private Recheck() {}

    /** Throws if any circle crosses a wall, or the gap to another, by more than 1e-9 of the radius. */
    static void require(Shape container, double radius, double gap, double[] centers) {
        double worst = Math.max(protrusion(container, radius, centers), overlap(container, 2 * radius + gap, centers));
        if (!(worst <= ALLOWED * radius)) {
            throw new IllegalStateException("The packing failed its recheck, with an overlap of " + worst / radius
                    + " radii. This is a fault in Thalweg: please report it with the seed.");
        }
    }

    private static double protrusion(Shape container, double radius, double[] centers) {
        double worst = 0;
        for (int i = 0; i < centers.length; i += 2) {
            double x = centers[i];
            double y = centers[i + 1];
            double room = container instanceof Shape.Disc disc
                    ? disc.radius() - Math.hypot(x, y)
                    : Math.min(Math.min(x, 2 * container.halfWidth() - x), Math.min(y, 2 * container.halfHeight() - y));
            worst = Math.max(worst, radius - room);
        }
        return worst;
    }

    /** Sweeps along the container's longer side, comparing each circle with those that start before it ends. */
    private static double overlap(Shape container, double distance, double[] centers) {
        int along = container.halfHeight() > container.halfWidth() ? 1 : 0;
        double[][] sorted = IntStream.range(0, centers.length / 2)
                .mapToObj(i -> new double[] {centers[2 * i + along], centers[2 * i + 1 - along]})
                .sorted(Comparator.comparingDouble(center -> center[0]))
                .toArray(double[][]::new);
        double worst = 0;
        for (int i = 0; i < sorted.length; i++) {
            for (int j = i + 1; j < sorted.length && sorted[j][0] - sorted[i][0] < distance; j++) {
                double aside = Math.abs(sorted[j][1] - sorted[i][1]);
                if (aside < distance) {
                    worst = Math.max(worst, distance - Math.hypot(sorted[j][0] - sorted[i][0], aside));
                }
            }
        }
        return worst;
    }
}
