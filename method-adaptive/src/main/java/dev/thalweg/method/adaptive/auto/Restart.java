package dev.thalweg.method.adaptive.auto;

import dev.thalweg.api.Box;
import dev.thalweg.api.Data;
import java.util.stream.IntStream;

/** Descends from the best of a few points spread over the whole box. The first point of a run is the centre. */
final class Restart implements Move {
    private static final double SHARE = 1;
    private static final double FIRST_SAMPLES = 3;
    private static final double SAMPLE_GROWTH = 2;
    private static final double LEAST_SAMPLES = 0.1;
    private static final double MOST_SAMPLES = 2;
    private static final double FIRST_STEP = 0.1;
    private static final double LEAST_STEP = 0.05;
    private static final double MOST_STEP = 0.3;
    private static final double CENTRE = 1;

    /** Multiples of these roots, modulo 1, cover a cube of few dimensions more evenly than random points do. */
    private static final double[] STRIDES =
            IntStream.of(2, 3, 5, 7, 11, 13).mapToDouble(Math::sqrt).toArray();

    /** How many times as many points are drawn while all have the same value. */
    private static final int PLATEAU_FACTOR = 8;

    private final Campaign campaign;
    private final double[] shift;
    private long drawn;
    private double limit = FIRST_SAMPLES;

    Restart(Campaign campaign) {
        this.campaign = campaign;
        int n = campaign.space().dimension();
        shift = campaign.random().doubles(n <= STRIDES.length ? n : 0).toArray();
    }

    @Override
    public double share() {
        return SHARE;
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
        return plan;
    }

    static void run(Attempt attempt) {
        Data plan = attempt.plan();
        Box box = attempt.trial().landscape().box();
        long samples = plan.integer("samples");
        double[] shift = plan.vector("shift");
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        for (long k = 0; k < samples || (k > 1 && lowest == highest && k < PLATEAU_FACTOR * samples); k++) {
            double[] x = k == 0 && plan.flag("centre")
                    ? box.center()
                    : k < samples && shift.length > 0
                            ? attempt.space().toBox(evenPoint(shift, plan.integer("first") + k))
                            : box.sample(attempt.random());
            double f = attempt.offer(x);
            lowest = Math.min(lowest, f);
            highest = Math.max(highest, f);
        }
        attempt.descendFromBestOffer(
                plan.integer("first") == 0 ? FIRST_STEP : Space.logUniform(attempt.random(), LEAST_STEP, MOST_STEP));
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
