package dev.thalweg.method.randomlinkage;

import dev.thalweg.api.Point;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Algorithm 2.5: with k points sampled, the next starts a search unless an earlier, lower one lies within r(k). No
 * decision depends on where a search ended, so any number of searches can run at once.
 */
final class RandomLinkageRule implements Rule {
    private final LongFunction<double[]> points;
    private final Space space;
    private final CriticalRadius radius;
    private final PointTree earlier;
    private long k;
    private @Nullable Sample accepted;

    RandomLinkageRule(LongFunction<double[]> points, Space space, double sigma) {
        this.points = points;
        this.space = space;
        radius = new CriticalRadius(space.sides(), sigma);
        earlier = new PointTree(space.sides());
    }

    @Override
    public int samplesWanted() {
        return 1;
    }

    @Override
    public void add(Sample sample) {
        if (sample.isDefined()) {
            double[] place = space.place(points.apply(sample.index()));
            if (earlier.distanceToLower(place, sample.f(), radius.at(k)) == PointTree.NONE) {
                accepted = sample;
            }
            earlier.add(place, sample.f());
        }
        k++;
    }

    @Override
    public @Nullable Sample nextStart() {
        Sample start = accepted;
        accepted = null;
        return start;
    }

    @Override
    public boolean awaitsEachSearch() {
        return false;
    }

    @Override
    public void found(Point minimizer) {}
}
