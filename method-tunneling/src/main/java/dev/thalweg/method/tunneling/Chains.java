package dev.thalweg.method.tunneling;

import dev.thalweg.api.Data;
import dev.thalweg.api.Option;
import dev.thalweg.api.Outcome;
import dev.thalweg.api.Search;
import dev.thalweg.api.SearchContext;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Plans independent chains, and stops once new starts have long led nowhere lower. */
final class Chains implements Search {
    private static final int USUAL_PATIENCE = 50;
    private static final int COSTLY_PATIENCE = 3;

    static final Option<Integer> PATIENCE = Option.integer(
            "patience",
            1,
            Integer.MAX_VALUE,
            "With no limit, try at least this many starts after a new best; by default " + USUAL_PATIENCE + ", or "
                    + COSTLY_PATIENCE + " for a costly objective");

    private final SearchContext context;
    private long starts;

    Chains(SearchContext context) {
        this.context = context;
    }

    @Override
    public List<Data> plan(int width) {
        return Collections.nCopies(width, Data.EMPTY);
    }

    @Override
    public void hear(Outcome outcome) {
        starts++;
    }

    @Override
    public Optional<String> reasonToStop() {
        long idle = context.trialsSinceImprovement();
        int patience = context.settings()
                .find(PATIENCE)
                .orElse(context.landscape().isCostly() ? COSTLY_PATIENCE : USUAL_PATIENCE);
        return idle >= Math.max(patience, starts / 2)
                ? Optional.of("tunneling from the last " + idle + " of " + starts + " starts found nothing lower")
                : Optional.empty();
    }
}
