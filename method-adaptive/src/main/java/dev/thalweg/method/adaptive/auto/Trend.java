package dev.thalweg.method.adaptive.auto;

import dev.thalweg.api.Data;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Descends from the bottom of a quadratic fitted through the lowest minima. Minima lie below the ripples of a funnel,
 * so they show its shape far better than other points do. It runs only when a new fit is good.
 */
final class Trend implements Move {
    private static final double SHARE = 3.5;

    /** A fit is good if it leaves less than this share of the variance. */
    private static final double MOST_UNEXPLAINED = 0.27;

    /** The first step of the search, as a share of the distance from the incumbent. */
    private static final double STEP = 0.07;

    /** A fit takes time as the cube of this. */
    private static final int MOST_COEFFICIENTS = 240;

    private final Campaign campaign;
    private final Map<Bowl.Shape, Refitting> shapes = new EnumMap<>(Bowl.Shape.class);
    private @Nullable Bowl bowl;

    Trend(Campaign campaign) {
        this.campaign = campaign;
        int n = campaign.space().dimension();
        for (Bowl.Shape shape : shapesFor(n)) {
            shapes.put(shape, new Refitting(campaign, shape.coefficients(n)));
        }
    }

    /** Returns how many basins the richest shape that suits this many variables can use. */
    static int basinsWanted(int n) {
        return 3
                * shapesFor(n).stream().mapToInt(shape -> shape.coefficients(n)).reduce(20, Math::max);
    }

    private static List<Bowl.Shape> shapesFor(int n) {
        return Stream.of(Bowl.Shape.values())
                .filter(shape -> shape.coefficients(n) <= MOST_COEFFICIENTS && (n > 1 || shape == Bowl.Shape.ROUND))
                .toList();
    }

    @Override
    public double share() {
        bowl = bowl == null ? bestNewFit() : bowl;
        return bowl == null ? 0 : SHARE;
    }

    private @Nullable Bowl bestNewFit() {
        Bowl best = null;
        for (Map.Entry<Bowl.Shape, Refitting> shape : shapes.entrySet()) {
            int used = shape.getValue().basinsForNewFit();
            Bowl fit = used == 0 ? null : Bowl.fit(shape.getKey(), campaign.archive(), used);
            if (fit != null
                    && fit.unexplained() < (best == null ? MOST_UNEXPLAINED : best.unexplained())
                    && campaign.archive().isAwayFromBest(fit.bottom())) {
                best = fit;
            }
        }
        return best;
    }

    @Override
    public Data plan(Data common) {
        Data plan = common.with("bottom", Objects.requireNonNull(bowl).bottom());
        bowl = null;
        return plan;
    }

    static void run(Attempt attempt) {
        double[] bottom = attempt.plan().vector("bottom");
        double[] incumbent = attempt.space().toUnit(attempt.incumbent().x());
        attempt.offer(attempt.space().toBox(bottom));
        attempt.descendBesideBestOffer(STEP * Space.distance(bottom, incumbent));
    }
}
