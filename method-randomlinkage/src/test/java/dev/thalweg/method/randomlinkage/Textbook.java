package dev.thalweg.method.randomlinkage;

import dev.thalweg.api.Box;
import dev.thalweg.api.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;

/** The three rules read off the page, by brute force and with none of the module's code. */
final class Textbook {
    private final Box box;
    private final boolean scaled;
    private final double sigma;
    private final List<Point> samples;

    Textbook(Box box, boolean scaled, double sigma, List<Point> samples) {
        this.box = box;
        this.scaled = scaled;
        this.sigma = sigma;
        this.samples = samples;
    }

    /** Returns the samples from which algorithm 2.5 searches. */
    List<Point> randomLinkage() {
        List<Point> starts = new ArrayList<>();
        for (int k = 0; k < samples.size(); k++) {
            Point x = samples.get(k);
            if (Double.isFinite(x.f()) && !anyWithin(samples.subList(0, k), x, radius(k, 1), x.f())) {
                starts.add(x);
            }
        }
        return starts;
    }

    /** Returns the samples from which algorithm 2.3 or 2.4 searches, keeping one in {@code keepOneIn}. */
    List<Point> rounds(boolean density, int size, int keepOneIn, UnaryOperator<Point> localSearch) {
        List<Point> starts = new ArrayList<>();
        List<Point> minimizers = new ArrayList<>();
        for (int k = 1; k * size <= samples.size(); k++) {
            int m = k * size;
            List<Point> kept = samples.subList(0, m).stream()
                    .sorted(Comparator.comparingDouble(Point::f))
                    .limit((m + keepOneIn - 1) / keepOneIn)
                    .toList();
            double r = radius(m, density ? k : 1);
            for (Point x : kept) {
                boolean clustered = density
                        ? anyWithin(minimizers, x, r, Double.POSITIVE_INFINITY)
                        : anyWithin(minimizers, x, r, x.f()) || anyWithin(kept, x, r, x.f());
                if (Double.isFinite(x.f()) && !clustered && !starts.contains(x)) {
                    starts.add(x);
                    minimizers.add(localSearch.apply(x));
                }
            }
        }
        return starts;
    }

    private double radius(int m, int k) {
        int[] free = box.freeVariables();
        double volume = scaled ? 1 : Arrays.stream(free).mapToDouble(box::width).reduce(1, (a, b) -> a * b);
        double unitBall = Math.exp(CriticalRadiusTest.logUnitBall(free.length));
        return m <= 1 ? 0 : Math.pow(k * volume * sigma * Math.log(m) / m / unitBall, 1.0 / free.length);
    }

    private boolean anyWithin(List<Point> others, Point x, double r, double under) {
        int[] free = box.freeVariables();
        for (Point other : others) {
            double sum = 0;
            for (int i : free) {
                double difference = (other.x(i) - x.x(i)) / (scaled ? box.width(i) : 1);
                sum += difference * difference;
            }
            if (other.f() < under && Math.sqrt(sum) <= r) {
                return true;
            }
        }
        return false;
    }
}
