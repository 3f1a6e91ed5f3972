package dev.thalweg.method.adaptive.auto;

import dev.thalweg.api.Box;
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
    private static final double SHARE = 1.4;
    private static final double FIRST_POINTS = 11;
    private static final double MOST_POINTS = 60;
    private static final double GROWTH = 1.4;
    private static final double MISSES = 2;
    private static final double STEP = 0.031;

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

    /** Returns how many axes in a row may fail before a trial ends. */
    private int misses() {
        int n = campaign.space().dimension();
        return Math.min(n, (int) MISSES + n / 10);
    }

    @Override
    public Data plan(Data common) {
        Data plan = common.with("axis", axis).with("points", Math.round(points)).with("misses", misses());
        axis = (axis + misses()) % campaign.space().dimension();
        return plan;
    }

    @Override
    public void hear(Outcome outcome, boolean improved) {
        missedAxes = improved ? 0 : missedAxes + misses();
        if (missedAxes >= Math.min(campaign.space().dimension(), 3 * misses())) {
            missedAxes = 0;
            points = points * GROWTH > MOST_POINTS ? FIRST_POINTS : points * GROWTH;
        }
    }

    static void run(Attempt attempt) {
        Data plan = attempt.plan();
        Space space = attempt.space();
        Evaluator evaluator = attempt.trial().evaluator();
        Box box = evaluator.box();
        double[] x = attempt.incumbent().x();
        double f = attempt.toBeat();
        LineScan line = new LineScan((int) plan.integer("points"), attempt.random());
        long allowed = plan.integer("misses");
        for (int k = 0; k < space.dimension() && allowed > 0; k++) {
            int i = space.variable((int) ((plan.integer("axis") + k) % space.dimension()));
            evaluator.anchor(x, f);
            line.search(u -> evaluator.price(i, box.at(i, u)), (x[i] - box.lower(i)) / box.width(i), f);
            if (line.lowestValue() < f - 64 * Math.ulp(f)) {
                x[i] = box.at(i, line.lowestPoint());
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
