package dev.thalweg.method.adaptive.auto;

import dev.thalweg.api.Capability;
import dev.thalweg.api.Data;
import dev.thalweg.api.Evaluator;
import dev.thalweg.api.Outcome;
import dev.thalweg.api.Point;

/**
 * Searches the whole of one axis after another, keeps each gain, and then descends. This solves problems whose variables
 * are nearly independent in time proportional to their number. It stops early where it does not pay.
 */
final class Scan implements Move {
    private static final double SHARE = 1.2;

    /** The values for one axis grow while scans fail, and after the most they start again. */
    private static final double FIRST_POINTS = 12;

    private static final double GROWTH = 1.3;
    private static final double MOST_POINTS = 80;

    /** The first step of the search, which is to stay in the basin that the scan found. */
    private static final double STEP = 0.04;

    private final Campaign campaign;
    private double points = FIRST_POINTS;
    private int axis;
    private int missedAxes;

    Scan(Campaign campaign) {
        this.campaign = campaign;
        axis = campaign.random().nextInt(campaign.space().dimension());
    }

    @Override
    public double share() {
        return campaign.hasIncumbent() ? SHARE : 0;
    }

    @Override
    public double preparation() {
        return points * misses() - campaign.searchCost() / 2;
    }

    /** Returns how many axes may fail before a trial ends. Each that pays allows as many again. */
    private int misses() {
        int n = campaign.space().dimension();
        return Math.min(n, 1 + n / 10);
    }

    @Override
    public Data plan(Data common) {
        Data plan = common.with("axis", axis).with("points", Math.round(points)).with("misses", misses());
        axis = (axis + misses()) % campaign.space().dimension();
        return plan;
    }

    @Override
    public void hear(Outcome outcome, Finding finding) {
        missedAxes = finding == Finding.RECORD ? 0 : missedAxes + misses();
        if (missedAxes >= Math.min(campaign.space().dimension(), 3 * misses())) {
            missedAxes = 0;
            points = points * GROWTH > MOST_POINTS ? FIRST_POINTS : points * GROWTH;
        }
    }

    static void run(Attempt attempt) {
        Data plan = attempt.plan();
        Space space = attempt.space();
        Evaluator evaluator = attempt.trial().evaluator();
        double[] x = attempt.incumbent().x();
        double f = attempt.toBeat();
        LineScan line = new LineScan((int) plan.integer("points"), attempt.random());
        long allowed = plan.integer("misses");
        for (int k = 0; k < space.dimension() && allowed > 0; k++) {
            int axis = (int) ((plan.integer("axis") + k) % space.dimension());
            int i = space.variable(axis);
            evaluator.anchor(x, f);
            line.search(u -> evaluator.price(i, space.toBox(axis, u)), space.toUnit(axis, x[i]), f);
            if (line.lowestValue() < f - 64 * Math.ulp(f)) {
                x[i] = space.toBox(axis, line.lowestPoint());
                f = line.lowestValue();
                allowed += plan.integer("misses");
            } else {
                allowed--;
            }
        }
        if (f < attempt.toBeat()) {
            attempt.descend(Point.of(x, evaluator.has(Capability.PRICING) ? evaluator.value(x) : f), STEP);
        }
    }
}
