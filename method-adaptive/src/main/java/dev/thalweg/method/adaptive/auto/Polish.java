package dev.thalweg.method.adaptive.auto;

import dev.thalweg.api.Data;
import dev.thalweg.api.Descent;
import dev.thalweg.api.Trial;

/** Searches in full from a point that deserves it: the user's start, or a record that no search has finished. */
final class Polish implements Move {
    /** A share that puts a move ahead of all others. */
    private static final double URGENT = 1e6;

    private final Campaign campaign;
    private boolean startIsDue;

    Polish(Campaign campaign) {
        this.campaign = campaign;
        startIsDue = campaign.isFirst() && campaign.landscape().givenStart().isPresent();
    }

    @Override
    public double share() {
        return startIsDue || campaign.isUnfinished() ? URGENT : 0;
    }

    @Override
    public Data plan(Data common) {
        Data plan = common.with("given", startIsDue);
        startIsDue = false;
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
