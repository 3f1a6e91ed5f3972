package dev.thalweg.method.adaptive.auto;

import dev.thalweg.api.Box;
import dev.thalweg.api.Data;
import dev.thalweg.api.Outcome;
import dev.thalweg.api.Point;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Descends from the best of a few points spread over the whole box. The first point of a run is the centre. */
final class Restart implements Move {
    private static final double SHARE = 2.1;
    private static final double FIRST_SAMPLES = 1;
    private static final double SAMPLE_GROWTH = 3;
    private static final double LEAST_SAMPLES = 0.13;
    private static final double MOST_SAMPLES = 2.9;
    private static final double FIRST_STEP = 0.15;
    private static final double LEAST_STEP = 0.054;
    private static final double MOST_STEP = 0.21;
    private static final double CENTRE = 1;
    private static final double FAMILIAR_BONUS = 7.6;
    private static final double LEARNING = 0.1;
    private static final double AVOIDED = 30;
    private static final double AVOIDANCE = 1.2;
    private static final double REMOTENESS = 1.1;

    /** Multiples of these roots, modulo 1, cover a cube of few dimensions more evenly than random points do. */
    private static final double[] STRIDES =
            IntStream.of(2, 3, 5, 7, 11, 13).mapToDouble(Math::sqrt).toArray();

    /** How many times as many points are drawn while all have the same value. */
    private static final int PLATEAU_FACTOR = 8;

    private final Campaign campaign;
    private final double[] shift;
    private double familiarity;
    private long drawn;
    private double limit = FIRST_SAMPLES;

    Restart(Campaign campaign) {
        this.campaign = campaign;
        int n = campaign.space().dimension();
        shift = campaign.random().doubles(n <= STRIDES.length ? n : 0).toArray();
    }

    @Override
    public double share() {
        return SHARE * (1 + FAMILIAR_BONUS * familiarity * familiarity);
    }

    @Override
    public Data plan(Data common) {
        double cost = campaign.searchCost();
        double wanted = drawn == 0 ? limit : cost * Space.logUniform(campaign.random(), LEAST_SAMPLES, MOST_SAMPLES);
        long samples = Math.round(Math.max(1, Math.min(Math.min(limit, 200), wanted)));
        Data plan = common.with("samples", samples)
                .with("first", drawn)
                .with("shift", shift)
                .with("centre", CENTRE > 0 && drawn == 0 && campaign.isFirst());
        drawn += samples;
        limit *= SAMPLE_GROWTH;
        return campaign.random().nextDouble() < AVOIDANCE * familiarity ? plan.with("avoid", knownPositions()) : plan;
    }

    private double[] knownPositions() {
        Archive archive = campaign.archive();
        int n = campaign.space().dimension();
        int count = Math.min(archive.size(), (int) Math.min(AVOIDED, 1 + 1000 / n));
        double[] positions = new double[count * n];
        for (int rank = 0; rank < count; rank++) {
            System.arraycopy(archive.get(rank).position(), 0, positions, rank * n, n);
        }
        return positions;
    }

    @Override
    public void hear(Outcome outcome, boolean improved) {
        familiarity += LEARNING * ((campaign.wasFamiliar() ? 1 : 0) - familiarity);
    }

    static void run(Attempt attempt) {
        Data plan = attempt.plan();
        Box box = attempt.trial().landscape().box();
        long samples = plan.integer("samples");
        double[] shift = plan.vector("shift");
        List<Point> points = new ArrayList<>();
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        for (long k = 0; k < samples || (k > 1 && lowest == highest && k < PLATEAU_FACTOR * samples); k++) {
            double[] x = k == 0 && plan.flag("centre")
                    ? box.center()
                    : k < samples && shift.length > 0
                            ? attempt.space().toBox(evenPoint(shift, plan.integer("first") + k))
                            : box.sample(attempt.random());
            double f = attempt.offer(x);
            if (plan.has("avoid") && Double.isFinite(f)) {
                points.add(Point.of(x, f));
            }
            lowest = Math.min(lowest, f);
            highest = Math.max(highest, f);
        }
        double step =
                plan.integer("first") == 0 ? FIRST_STEP : Space.logUniform(attempt.random(), LEAST_STEP, MOST_STEP);
        if (points.isEmpty()) {
            attempt.descendFromBestOffer(step);
        } else {
            attempt.descend(lowAndRemote(points, plan.vector("avoid"), attempt), step);
        }
    }

    /** Picks the point with the least sum of two ranks: by value, and by nearness to a known minimizer. */
    private static Point lowAndRemote(List<Point> points, double[] known, Attempt attempt) {
        points.sort(Comparator.comparingDouble(Point::f));
        double[] distances = points.stream()
                .mapToDouble(point -> squaredDistanceToNearest(attempt.space().toUnit(point.x()), known))
                .toArray();
        int best = 0;
        double bestScore = Double.POSITIVE_INFINITY;
        for (int k = 0; k < bestScore && k < distances.length && points.get(0).f() >= attempt.toBeat(); k++) {
            double score = k;
            for (double other : distances) {
                score += other > distances[k] ? REMOTENESS : 0;
            }
            best = score < bestScore ? k : best;
            bestScore = Math.min(score, bestScore);
        }
        return points.get(best);
    }

    private static double squaredDistanceToNearest(double[] u, double[] known) {
        double least = Double.POSITIVE_INFINITY;
        for (int at = 0; at < known.length; at += u.length) {
            double sum = 0;
            for (int k = 0; k < u.length; k++) {
                sum += (u[k] - known[at + k]) * (u[k] - known[at + k]);
            }
            least = Math.min(least, sum);
        }
        return least;
    }

    private static double[] evenPoint(double[] shift, long index) {
        double[] u = new double[shift.length];
        for (int k = 0; k < u.length; k++) {
            double turns = shift[k] + index * STRIDES[k];
            u[k] = turns - Math.floor(turns);
        }
        return u;
    }
}
