package dev.thalweg.method.adaptive.auto;

import dev.thalweg.api.Data;
import dev.thalweg.api.Descent;
import dev.thalweg.api.LocalResult;
import dev.thalweg.api.Moves;
import dev.thalweg.api.Outcome;
import dev.thalweg.api.Point;
import dev.thalweg.api.Trial;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Uses a problem's own {@link Moves}: a start, and then moves from the lowest minimum so far until too many in a row
 * have failed. A chain is cut into trials of a few searches, and as many run side by side as a round has room for.
 */
final class Chain implements Move {
    private static final double SHARE = 50;
    private static final double SEARCHES = 10;
    private static final double CAUTION = 20;
    private static final double PATIENCE = 1;

    private final Campaign campaign;

    /** The chains that are waiting for their next trial, each as the entries that the trial needs. */
    private final Deque<Data> waiting = new ArrayDeque<>();

    Chain(Campaign campaign) {
        this.campaign = campaign;
    }

    @Override
    public double share() {
        return campaign.landscape().moves().isPresent() ? SHARE : 0;
    }

    @Override
    public double preparation() {
        return (SEARCHES - 1) * campaign.searchCost();
    }

    @Override
    public Data plan(Data common) {
        return waiting.isEmpty() ? common : common.with("chain", waiting.remove());
    }

    @Override
    public void hear(Outcome outcome, boolean improved) {
        outcome.reply().filter(reply -> reply.has("chain")).ifPresent(reply -> waiting.add(reply.data("chain")));
    }

    static void run(Attempt attempt) {
        Trial trial = attempt.trial();
        Moves moves = trial.landscape().moves().orElseThrow();
        Data chain = attempt.plan().has("chain") ? attempt.plan().data("chain") : Data.EMPTY;
        Point current = chain.has("x") ? Point.of(chain.vector("x"), chain.real("f")) : null;
        long failures = chain.has("failures") ? chain.integer("failures") : 0;
        for (int k = 0; k < SEARCHES && failures < PATIENCE * moves.patience(); k++) {
            trial.countStart();
            Descent descent = current == null
                    ? Descent.from(moves.start(attempt.random()))
                    : Descent.from(moves.move(current.x(), attempt.random())).toBeat(current.f());
            LocalResult end = trial.descend(descent.withHints(Data.EMPTY.with("caution", CAUTION)));
            double before = current == null ? Double.POSITIVE_INFINITY : current.f();
            failures = end.f() + 1e3 * Math.ulp(end.f()) < before ? 0 : failures + 1;
            if (end.f() < before) {
                current = end.point();
                attempt.report(end);
            }
        }
        if (current != null && failures < PATIENCE * moves.patience()) {
            attempt.attach(
                    "chain",
                    Data.EMPTY.with("x", current.x()).with("f", current.f()).with("failures", failures));
        }
    }
}
