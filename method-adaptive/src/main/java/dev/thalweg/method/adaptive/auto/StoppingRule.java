package dev.thalweg.method.adaptive.auto;

import dev.thalweg.api.Outcome;
import dev.thalweg.api.SearchContext;
import java.util.Optional;

/**
 * Ends a run once the later half of its evaluations has found nothing lower, and that half is long enough: the more
 * minima the problem has shown, the more attempts must fail.
 */
final class StoppingRule {
    private static final Patience CHEAP = new Patience(100, 50, 2000, 20_000);
    private static final Patience COSTLY = new Patience(3, 2, 40, 60);

    private final SearchContext context;
    private final Campaign main;
    private long idleAttempts;
    private long idleEvaluations;

    /** How many failures are enough: a number of attempts that grows with the minima, or one of evaluations. */
    private record Patience(int least, int perMinimum, int most, int perVariable) {
        long attempts(long minima) {
            // With no defined point there is everything to gain.
            return minima == 0 ? most : Math.min(most, least + perMinimum * minima);
        }

        long evaluations(int dimension) {
            return perVariable * (dimension + 4L);
        }
    }

    StoppingRule(SearchContext context, Campaign main) {
        this.context = context;
        this.main = main;
    }

    void hear(Outcome outcome, Finding finding) {
        boolean isRecord = finding == Finding.RECORD;
        idleAttempts = isRecord
                ? 0
                : idleAttempts + Math.max(1, outcome.localSearches().size());
        idleEvaluations = isRecord ? 0 : idleEvaluations + outcome.evaluations();
    }

    /** Returns the searches since the last record, counting a trial that made none as one. */
    long idleAttempts() {
        return idleAttempts;
    }

    Optional<String> reason() {
        if (main.isUnfinished() || 2 * idleEvaluations < context.evaluations() || !hasWaitedEnough()) {
            return Optional.empty();
        }
        return Optional.of("the last " + idleAttempts + " attempts, with " + idleEvaluations + " of the "
                + context.evaluations() + " evaluations, found nothing clearly better");
    }

    private boolean hasWaitedEnough() {
        boolean costly = context.landscape().isCostly();
        Patience patience = costly ? COSTLY : CHEAP;
        long minima = costly ? main.yardstick().levels() : main.archive().admitted();
        return idleAttempts >= patience.attempts(minima)
                || idleEvaluations
                        >= patience.evaluations(Math.min(50, main.space().dimension()));
    }
}
