package dev.thalweg.method.adaptive.auto;

import dev.thalweg.api.Capability;
import dev.thalweg.api.Data;
import dev.thalweg.api.Landscape;
import dev.thalweg.api.Outcome;
import dev.thalweg.api.Point;
import dev.thalweg.api.SearchContext;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** One line of attack on a problem: the basins that it has met, and the moves that work from the best of them. */
final class Campaign {
    private final SearchContext context;
    private final Space space;
    private final Archive archive;
    private final Portfolio portfolio;
    private final Caution caution = new Caution();
    private final boolean first;
    private boolean finished = true;
    private boolean wasFamiliar;
    private long spent;
    private long spentAtImprovement;
    private long searches;
    private double searchCost;

    Campaign(SearchContext context, Space space, boolean first) {
        this.context = context;
        this.space = space;
        this.first = first;
        int n = space.dimension();
        searchCost = context.landscape().has(Capability.GRADIENT) ? 20 : 10 * (n + 1);
        archive = new Archive(Trend.basinsWanted(n));
        portfolio = new Portfolio(this);
    }

    Data plan() {
        Kind kind = portfolio.next(searchCost);
        Data plan = Data.EMPTY.with("move", kind.name()).with("caution", caution.draw(random()));
        if (hasIncumbent()) {
            Point best = archive.get(0).point();
            plan = plan.with("x", best.x()).with("f", best.f());
        }
        return portfolio.move(kind).plan(plan);
    }

    /** Hears one of its own trials, and tells whether that clearly lowered its best value. */
    boolean hear(Outcome outcome) {
        Kind kind = Kind.of(outcome.plan());
        boolean wasEmpty = !hasIncumbent();
        spent += outcome.evaluations();
        boolean improved = learn(outcome);
        outcome.reply().filter(reply -> reply.has("caution")).ifPresent(reply -> caution.hear(reply.real("caution")));
        if (!outcome.localSearches().isEmpty() && (kind == Kind.RESTART || kind == Kind.HOP)) {
            double cost = outcome.evaluations()
                    - (outcome.plan().has("samples") ? outcome.plan().real("samples") : 0);
            searchCost += (Math.max(5, cost) - searchCost) / (double) Math.min(++searches + 1, 20);
        }
        portfolio.settle(kind, outcome.evaluations(), improved && !wasEmpty);
        portfolio.move(kind).hear(outcome, improved);
        return improved;
    }

    /** Takes in what a trial found, and tells whether that clearly lowered its best value. */
    boolean learn(Outcome outcome) {
        Data reply = outcome.reply().orElse(Data.EMPTY);
        boolean improved = false;
        wasFamiliar = false;
        if (reply.has("x")) {
            Point end = Point.of(reply.vector("x"), reply.real("f"));
            improved = admit(new Basin(end, space, reply.real("blur")), reply.flag("finished"));
        }
        // A trial that was cut short may have seen a record on its way.
        Optional<Point> seen = outcome.best().filter(point -> archive.isClearlyBeatenBy(point.f()));
        if (seen.isPresent() && !reply.has("x")) {
            improved = admit(new Basin(seen.get(), space, 0), false);
        }
        spentAtImprovement = improved ? spent : spentAtImprovement;
        return improved;
    }

    private boolean admit(Basin basin, boolean isEndOfSearch) {
        boolean improved = archive.isClearlyBeatenBy(basin.value())
                && !(hasIncumbent()
                        && space.coincide(basin.point(), archive.get(0).point()));
        finished = improved ? isEndOfSearch : finished;
        wasFamiliar = !archive.add(basin);
        return improved;
    }

    /** Tells whether the incumbent still needs a local search. */
    boolean isUnfinished() {
        return !finished;
    }

    /** Tells whether the last trial ended in a basin that was already in the archive. */
    boolean wasFamiliar() {
        return wasFamiliar;
    }

    void markFinished() {
        finished = true;
    }

    boolean hasIncumbent() {
        return archive.size() > 0;
    }

    /** Tells whether this is the campaign that began the run. */
    boolean isFirst() {
        return first;
    }

    long spent() {
        return spent;
    }

    long spentSinceImprovement() {
        return spent - spentAtImprovement;
    }

    /** Returns the evaluations of a typical local search. */
    double searchCost() {
        return searchCost;
    }

    Archive archive() {
        return archive;
    }

    Space space() {
        return space;
    }

    Landscape landscape() {
        return context.landscape();
    }

    RandomGenerator random() {
        return context.random();
    }
}
