package dev.thalweg.method.adaptive.auto;

import dev.thalweg.api.Outcome;
import dev.thalweg.api.SearchContext;
import java.util.Optional;

/**
 * Ends a run once the later half of its evaluations has found nothing lower, and that half is long enough: the more
 * minima the problem has shown, the more searches must fail.
 */
final class StoppingRule {
    private final SearchContext context;
    private final Patience patience;
    private final int dimension;
    private long idleSearches;
    private long idleEvaluations;

    /** The idle searches that are needed with one known minimum, for each further one, and at most. */
    private record Patience(int least, int perMinimum, int most, int evaluationsAVariable) {}

    StoppingRule(SearchContext context, int dimension) {
        this.context = context;
        this.dimension = dimension;
        patience = context.landscape().isCostly() ? new Patience(4, 2, 40, 60) : new Patience(100, 50, 2000, 20_000);
    }

    void hear(Outcome outcome, boolean improved) {
        idleSearches = improved
                ? 0
                : idleSearches + Math.max(1, outcome.localSearches().size());
        idleEvaluations = improved ? 0 : idleEvaluations + outcome.evaluations();
    }

    Optional<String> reason(Archive archive) {
        long needed = archive.size() == 0
                ? patience.most()
                : Math.min(patience.most(), patience.least() + patience.perMinimum() * archive.admitted());
        boolean longEnough = idleSearches >= needed
                || idleEvaluations >= patience.evaluationsAVariable() * Math.min(dimension + 4L, 50);
        if (!longEnough || 2 * idleEvaluations < context.evaluations()) {
            return Optional.empty();
        }
        return Optional.of("the last " + idleSearches + " attempts, with " + idleEvaluations + " of the "
                + context.evaluations() + " evaluations, found nothing lower");
    }
}
