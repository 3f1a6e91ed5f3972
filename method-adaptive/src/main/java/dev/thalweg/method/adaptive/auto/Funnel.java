package dev.thalweg.method.adaptive.auto;

import dev.thalweg.api.Data;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Descends from the point around which the lowest minima lie in shells of equal value. Unlike {@link Trend} it assumes
 * nothing of the funnel's profile, which may be a cone or level off. With c the point, |u − c|² = p(f) gives
 * |u|² = 2c·u + p(f) − |c|², which is linear in c and in the coefficients of p.
 */
final class Funnel implements Move {
    private static final double SHARE = 3.1;
    private static final double SURPLUS = 1.9;
    private static final double NEWS = 0.1;
    private static final double LEAST_FIT = 0.21;
    private static final double PROFILE_TERMS = 3;
    private static final int MOST_VARIABLES = 200;

    private final Campaign campaign;
    private long admittedAtFit;
    private double @Nullable [] centre;

    Funnel(Campaign campaign) {
        this.campaign = campaign;
    }

    @Override
    public double share() {
        Archive archive = campaign.archive();
        int n = campaign.space().dimension();
        int count = n + (int) PROFILE_TERMS;
        if (centre == null
                && n <= MOST_VARIABLES
                && archive.size() > count
                && archive.admitted() - admittedAtFit > NEWS * count
                && campaign.landscape().moves().isEmpty()) {
            admittedAtFit = archive.admitted();
            centre = centre(archive, (int) Math.min(
                    archive.size(), count * campaign.random().nextDouble(1.2, SURPLUS + 1) + 1));
        }
        return centre == null ? 0 : SHARE;
    }

    /** Fits the first {@code used} basins. Returns null if they lie in no shells, or in shells around the best. */
    static double @Nullable [] centre(Archive archive, int used) {
        double[] origin = archive.get(0).position();
        int n = origin.length;
        double radius = 0;
        for (int rank = 1; rank < used; rank++) {
            radius += Space.distance(origin, archive.get(rank).position()) / (used - 1);
        }
        double rise = archive.get(used - 1).value()
                - archive.get(0).value()
                + 1e6 * Math.ulp(archive.get(0).value());
        double[] terms = new double[n + (int) PROFILE_TERMS];
        Regression regression = new Regression(terms.length);
        for (int rank = 0; rank < used; rank++) {
            double squared = 0;
            for (int k = 0; k < n; k++) {
                terms[k] = (archive.get(rank).position()[k] - origin[k]) / radius;
                squared += terms[k] * terms[k];
            }
            double height = (archive.get(rank).value() - archive.get(0).value()) / rise;
            for (int k = n; k < terms.length; k++) {
                terms[k] = k == n ? 1 : terms[k - 1] * height;
            }
            regression.add(terms, squared);
        }
        double[] coefficients = regression.solve();
        if (coefficients == null || !(regression.unexplained(coefficients) < LEAST_FIT)) {
            return null;
        }
        double[] centre = new double[n];
        for (int k = 0; k < n; k++) {
            centre[k] = Math.max(0, Math.min(1, origin[k] + radius * coefficients[k] / 2));
        }
        return Space.distance(centre, origin)
                        > 0.2 * Space.distance(origin, archive.get(1).position())
                ? centre
                : null;
    }

    @Override
    public Data plan(Data common) {
        Data plan = common.with("bottom", Objects.requireNonNull(centre));
        centre = null;
        return plan;
    }
}
