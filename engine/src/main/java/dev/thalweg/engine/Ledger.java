package dev.thalweg.engine;

import dev.thalweg.api.Box;
import dev.thalweg.api.Point;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Adds up trials in their order, whichever thread ran them: the run's counts, and this stage's best point and minima. */
final class Ledger {
    /** A fall of less than this share of the value is rounding, or a minimum that was found again. */
    private static final double SIGNIFICANT = 1e-10;

    /** Keeps the list of minima within about 64 MB where there are many variables. */
    private static final int MOST_COORDINATES = 1 << 23;

    private final Counts countsAtStart;
    private final Minima minima;
    private final History history = new History(1.01);
    private Assignment assignment;
    private Counts counts;
    private Counts countsAtBest;
    private @Nullable Counts countsAtGoal;
    private @Nullable Point best;
    private long trialsSinceImprovement;

    Ledger(Assignment assignment, Counts countsSoFar) {
        this.assignment = assignment;
        countsAtStart = countsSoFar;
        counts = countsSoFar;
        countsAtBest = countsSoFar;
        Box box = assignment.space().box();
        // Stopping rules count the minima, so asking to see fewer must not shorten the list.
        int wanted = Math.max(assignment.setup().maxMinima, Setup.DEFAULT_MINIMA);
        minima = new Minima(box, Math.min(wanted, MOST_COORDINATES / box.dimension()));
    }

    /** Carries the stage on with a new search. */
    void continueWith(Assignment next) {
        assignment = next;
        trialsSinceImprovement = 0;
    }

    void add(TrialRecord record, double goal) {
        trialsSinceImprovement++;
        Point found = record.best().orElse(null);
        if (found != null && found.f() < bestValue()) {
            improve(record, found);
            if (found.f() <= goal && countsAtGoal == null) {
                countsAtGoal = countsAtBest;
            }
        }
        counts = counts.plus(record.counts());
        for (TrialRecord.Descended search : record.searches()) {
            if (search.result().isMinimum()) {
                minima.add(search.start(), search.result());
            }
        }
    }

    private void improve(TrialRecord record, Point found) {
        double[] steps = record.history();
        for (int k = 0; k < steps.length; k += 2) {
            if (steps[k + 1] < bestValue()) {
                history.add(counts.evaluations() + (long) steps[k], steps[k + 1]);
            }
        }
        if (bestValue() - found.f() > SIGNIFICANT * Math.abs(found.f())) {
            trialsSinceImprovement = 0;
        }
        best = found;
        countsAtBest = counts.plus(record.countsAtBest());
    }

    Assignment assignment() {
        return assignment;
    }

    Optional<Point> best() {
        return Optional.ofNullable(best);
    }

    double bestValue() {
        return best == null ? Double.POSITIVE_INFINITY : best.f();
    }

    Counts counts() {
        return counts;
    }

    long stageEvaluations() {
        return counts.evaluations() - countsAtStart.evaluations();
    }

    Counts countsAtBest() {
        return countsAtBest;
    }

    /** A target that was first given on resuming may have been passed long before, at a count that was not kept. */
    Counts countsAtGoal() {
        return countsAtGoal == null ? countsAtBest : countsAtGoal;
    }

    long trialsSinceImprovement() {
        return trialsSinceImprovement;
    }

    Minima minima() {
        return minima;
    }

    History history() {
        return history;
    }
}
