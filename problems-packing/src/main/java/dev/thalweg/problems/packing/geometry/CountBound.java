package dev.thalweg.problems.packing.geometry;

/**
 * A proven limit on how many circles of radius 1 can have their centres in a region.
 *
 * @param argument the name of the proof
 */
public record CountBound(long count, String argument) {
    /** Widens the region beyond both rounding and the overlap that an answer may have, so the proof covers them. */
    private static final double SAFETY = 2e-9;

    private static final int MOST_STRIPS = 64;

    /** Returns the lowest of the simple bounds. */
    public static CountBound of(Shape region) {
        if (region.inradius() < -SAFETY) {
            return new CountBound(0, "the container's width");
        }
        // From here on the unit is the least distance between centres.
        Shape wide = region.inset(-SAFETY).inUnitsOf(2 * (1 - SAFETY));
        double oler = 2 / Math.sqrt(3) * wide.area() + wide.perimeter() / 2 + 1;
        CountBound bound = new CountBound((long) oler, "Oler's inequality");
        if (wide instanceof Shape.Disc disc) {
            return bound.orLower(aroundTheRim(disc.radius()), "the angle that each circle takes up");
        }
        double width = 2 * wide.halfWidth();
        double height = 2 * wide.halfHeight();
        return bound.orLower(
                Math.min(inStrips(width, height), inStrips(height, width)), "the room in each narrow strip");
    }

    private CountBound orLower(long other, String otherArgument) {
        return other < count ? new CountBound(other, otherArgument) : this;
    }

    /** In a disc of radius below 1, two points 1 apart subtend at least the angle of a chord of length 1. */
    private static long aroundTheRim(double radius) {
        if (radius >= 1) {
            return Long.MAX_VALUE;
        }
        return radius < 0.5 ? 1 : (long) (Math.PI / Math.asin(0.5 / radius));
    }

    /** In a strip of height h &lt; 1, points 1 apart are at least √(1 − h²) apart along it. */
    private static long inStrips(double length, double depth) {
        double least = Double.POSITIVE_INFINITY;
        for (long strips = (long) depth + 1; strips <= MOST_STRIPS; strips++) {
            double height = depth / strips;
            least = Math.min(least, strips * (Math.floor(length / Math.sqrt(1 - height * height)) + 1));
        }
        return (long) least;
    }
}
