package dev.thalweg.method.adaptive.auto;

import dev.thalweg.api.Data;
import java.util.function.Consumer;
import java.util.function.Function;

/** The moves, each with its two halves: the {@link Move} that plans trials, and the code that runs one. */
enum Kind {
    POLISH(Polish::new, Polish::run),
    CHAIN(Chain::new, Chain::run),
    RESTART(Restart::new, Restart::run),
    TREND(Trend::new, Trend::run),
    FUNNEL(Funnel::new, Trend::run),
    BLEND(Blend::new, Blend::run),
    HOP(Hop::new, Hop::run),
    SCAN(Scan::new, Scan::run),
    MAGNITUDES(Magnitudes::new, Magnitudes::run),
    EVOLVE(Evolve::new, Evolve::run);

    @SuppressWarnings("ImmutableEnumChecker") // Method references hold no state.
    private final Function<Campaign, Move> planner;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Consumer<Attempt> runner;

    Kind(Function<Campaign, Move> planner, Consumer<Attempt> runner) {
        this.planner = planner;
        this.runner = runner;
    }

    static Kind of(Data plan) {
        return valueOf(plan.text("move"));
    }

    Move newMove(Campaign campaign) {
        return planner.apply(campaign);
    }

    void run(Attempt attempt) {
        runner.accept(attempt);
    }
}
