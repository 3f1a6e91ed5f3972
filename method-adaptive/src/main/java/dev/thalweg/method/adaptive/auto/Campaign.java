package dev.thalweg.method.adaptive.auto;

import dev.thalweg.api.Capability;
import dev.thalweg.api.Data;
import dev.thalweg.api.Landscape;
import dev.thalweg.api.Outcome;
import dev.thalweg.api.Point;
import dev.thalweg.api.SearchContext;
import java.util.random.RandomGenerator;

/** One line of attack on a problem: the basins that it has met, and the moves that work from the best of them. */
final class Campaign {
    /** The cost of a search is a mean over about this many. */
    private static final int SEARCHES_REMEMBERED = 20;

    private final SearchContext context;
    private final Space space;
    private final boolean main;
    private final Archive archive;
    private final Yardstick yardstick;
    private final Caution caution = new Caution();
    private final Portfolio portfolio;
    private boolean finished = true;
    private long spent;
    private long spentAtRecord;
    private int searchesCosted = 1;
    private double searchCost;

    Campaign(SearchContext context, Space space, boolean main) {
        this.context = context;
        this.space = space;
        this.main = main;
        int n = space.dimension();
        searchCost = context.landscape().has(Capability.GRADIENT) ? 20 : 10 * (n + 1);
        archive = new Archive(Trend.basinsWanted(n));
        yardstick = new Yardstick(archive, space, context.landscape().isCostly());
        portfolio = new Portfolio(this);
    }

    /** Plans a trial, which in a wide round should not be much longer than the others. */
    Data plan(boolean wide) {
        Kind kind = portfolio.next(searchCost);
        Data plan = Data.EMPTY
                .with("move", kind.name())
                .with("caution", caution.draw(random()))
                .with("wide", wide);
        if (hasIncumbent()) {
            Point best = archive.get(0).point();
            plan = plan.with("x", best.x()).with("f", best.f());
        }
        return portfolio.move(kind).plan(plan);
    }

    /** Hears one of its own trials. */
    Finding hear(Outcome outcome) {
        Kind kind = Kind.of(outcome.plan());
        Data reply = outcome.reply().orElse(Data.EMPTY);
        if (reply.has("caution")) {
            caution.hear(reply.real("caution"));
        }
        if (kind == Kind.RESTART && reply.has("startValue")) {
            yardstick.hearRestart(reply.real("startValue"));
        }
        if (reply.has("x") && (kind == Kind.RESTART || kind == Kind.HOP)) {
            long samples = kind == Kind.RESTART ? outcome.plan().integer("samples") : 0;
            searchesCosted = Math.min(searchesCosted + 1, SEARCHES_REMEMBERED);
            searchCost += (Math.max(5, outcome.evaluations() - samples) - searchCost) / searchesCosted;
        }
        spent += outcome.evaluations();
        boolean hadIncumbent = hasIncumbent();
        Finding finding = learn(outcome);
        portfolio.settle(kind, outcome.evaluations(), hadIncumbent && finding == Finding.RECORD);
        portfolio.move(kind).hear(outcome, finding);
        return finding;
    }

    /** Takes in what a trial found, whichever campaign planned it. */
    Finding learn(Outcome outcome) {
        Data reply = outcome.reply().orElse(Data.EMPTY);
        if (reply.has("x")) {
            Point end = Point.of(reply.vector("x"), reply.real("f"));
            return admit(new Basin(end, space, reply.real("blur")), reply.flag("finished"));
        }
        // A trial that was cut short may have seen a record on its way.
        return outcome.best()
                .filter(yardstick::isRecord)
                .map(point -> admit(new Basin(point, space, 0), false))
                .orElse(Finding.OTHER);
    }

    private Finding admit(Basin basin, boolean isEndOfSearch) {
        boolean isRecord = yardstick.isRecord(basin.point());
        boolean isNew = archive.add(basin);
        if (!isRecord) {
            return isNew ? Finding.OTHER : Finding.KNOWN_BASIN;
        }
        finished = isEndOfSearch;
        spentAtRecord = spent;
        return Finding.RECORD;
    }

    /** Tells whether the incumbent still needs a local search. */
    boolean isUnfinished() {
        return !finished;
    }

    void markFinished() {
        finished = true;
    }

    boolean hasIncumbent() {
        return archive.size() > 0;
    }

    /** Tells whether this is the campaign that lasts the whole run. */
    boolean isMain() {
        return main;
    }

    /** Tells whether it has spent half of its evaluations, and the cost of this many searches, with no record. */
    boolean isStuck(double searches) {
        long idle = spent - spentAtRecord;
        return idle > searches * searchCost && idle > spentAtRecord;
    }

    /** Returns the evaluations of a typical local search. */
    double searchCost() {
        return searchCost;
    }

    Archive archive() {
        return archive;
    }

    Yardstick yardstick() {
        return yardstick;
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
