package dev.thalweg.method.adaptive.auto;

import dev.thalweg.api.Data;
import dev.thalweg.api.Descent;
import dev.thalweg.api.Trial;

/**
 * Searches in full from a point that deserves it: the user's start, a record that no search has finished, and, once, a
 * record that has stood for a while, in case its search ended early.
 */
final class Polish implements Move {
    /** A share that puts a move ahead of all others. */
    private static final double URGENT = 1e6;

    /** A record has stood for a while once it has outlasted this many searches. */
    private static final double STANDING = 30;

    private final Campaign campaign;
    private boolean startIsDue;
    private double confirmed = Double.POSITIVE_INFINITY;

    Polish(Campaign campaign) {
        this.campaign = campaign;
        startIsDue = campaign.isMain() && campaign.landscape().givenStart().isPresent();
    }

    @Override
    public double share() {
        boolean doubted =
                campaign.hasIncumbent() && campaign.archive().get(0).value() < confirmed && campaign.isStuck(STANDING);
        return startIsDue || campaign.isUnfinished() || doubted ? URGENT : 0;
    }

    @Override
    public Data plan(Data common) {
        Data plan = common.with("given", startIsDue);
        startIsDue = false;
        confirmed = campaign.hasIncumbent() ? campaign.archive().get(0).value() : confirmed;
        campaign.markFinished();
        return plan;
    }

    static void run(Attempt attempt) {
        Trial trial = attempt.trial();
        Descent descent =
                attempt.plan().flag("given") ? Descent.from(trial.start(0)) : Descent.from(attempt.incumbent());
        // A short first step keeps the search in the basin that it was given.
        attempt.report(trial.descend(descent.withHints(Data.EMPTY.with("step", 0.01))));
    }
}
