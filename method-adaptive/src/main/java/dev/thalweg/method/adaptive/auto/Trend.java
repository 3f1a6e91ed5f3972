package dev.thalweg.method.adaptive.auto;

import dev.thalweg.api.Data;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Descends from the bottom of a quadratic fitted through the lowest minima. Minima lie below the ripples of a funnel,
 * so they show its shape far better than other points do.
 */
final class Trend implements Move {
    private static final double SHARE = 3.5;
    private static final double SURPLUS = 1.5;
    private static final double NEWS = 0.077;
    private static final double LEAST_FIT = 0.27;
    private static final double STEP = 0.052;

    /** The fit takes time as the cube of this. */
    private static final int MOST_COEFFICIENTS = 240;

    private final Campaign campaign;
    private final Map<Bowl.Shape, Long> admittedAtFit = new java.util.EnumMap<>(Bowl.Shape.class);
    private @Nullable Bowl bowl;

    Trend(Campaign campaign) {
        this.campaign = campaign;
    }

    /** Returns how many basins the richest shape that suits this many variables can use. */
    static int basinsWanted(int dimension) {
        int most = 20;
        for (Bowl.Shape shape : Bowl.Shape.values()) {
            int count = shape.coefficients(dimension);
            most = count <= MOST_COEFFICIENTS ? Math.max(most, count) : most;
        }
        return 3 * most;
    }

    @Override
    public double share() {
        if (bowl == null && campaign.landscape().moves().isEmpty()) {
            bowl = bestNewFit();
        }
        return bowl == null ? 0 : SHARE;
    }

    /** Fits each shape for which there are enough basins, and enough new ones to change the answer. */
    private @Nullable Bowl bestNewFit() {
        Archive archive = campaign.archive();
        int n = campaign.space().dimension();
        Bowl best = null;
        for (Bowl.Shape shape : Bowl.Shape.values()) {
            int count = shape.coefficients(n);
            long news = archive.admitted() - admittedAtFit.getOrDefault(shape, 0L);
            if (count <= MOST_COEFFICIENTS
                    && archive.size() > count
                    && news > NEWS * count
                    && (n > 1 || shape == Bowl.Shape.ROUND)) {
                admittedAtFit.put(shape, archive.admitted());
                int used =
                        (int) Math.min(archive.size(), count * campaign.random().nextDouble(1.2, SURPLUS + 1) + 1);
                Bowl fit = Bowl.fit(shape, archive, used);
                if (fit != null && fit.unexplained() < (best == null ? LEAST_FIT : best.unexplained()) && isNew(fit)) {
                    best = fit;
                }
            }
        }
        return best;
    }

    private boolean isNew(Bowl fit) {
        Archive archive = campaign.archive();
        double[] best = archive.get(0).position();
        return Space.distance(fit.bottom(), best)
                > 0.2 * Space.distance(best, archive.get(1).position());
    }

    @Override
    public Data plan(Data common) {
        double[] bottom = Objects.requireNonNull(bowl).bottom();
        bowl = null;
        return common.with("bottom", bottom);
    }

    static void run(Attempt attempt) {
        double[] bottom = attempt.plan().vector("bottom");
        double distance = Space.distance(
                bottom, attempt.space().toUnit(attempt.incumbent().x()));
        attempt.offer(attempt.space().toBox(bottom));
        attempt.descendFromBestOffer(STEP * distance);
    }
}
