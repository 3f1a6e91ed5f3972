package dev.thalweg.api;

import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** The search of a method that has none of its own. */
final class IndependentTrials implements Search {
    private static final int PATIENCE = 200;

    private final SearchContext context;
    private long heard;

    IndependentTrials(SearchContext context) {
        this.context = context;
    }

    @Override
    public List<Data> plan(int width) {
        return Collections.nCopies(width, Data.EMPTY);
    }

    @Override
    public void hear(Outcome outcome) {
        heard++;
    }

    @Override
    public Optional<String> reasonToStop() {
        long idle = context.trialsSinceImprovement();
        return idle >= Math.max(PATIENCE, heard / 2)
                ? Optional.of("the last " + idle + " of " + heard + " trials found nothing lower")
                : Optional.empty();
    }
}
