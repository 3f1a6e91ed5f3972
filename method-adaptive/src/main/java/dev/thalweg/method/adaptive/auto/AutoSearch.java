package dev.thalweg.method.adaptive.auto;

import dev.thalweg.api.Data;
import dev.thalweg.api.Outcome;
import dev.thalweg.api.Search;
import dev.thalweg.api.SearchContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The bookkeeping of {@link Auto}. The main campaign lasts the whole run. While it is stuck it shares the budget with a
 * rival that starts from nothing, since moves from the best point seldom leave a wrong funnel.
 */
final class AutoSearch implements Search {
    private static final double STUCK = 39;
    private static final double RIVAL_SHARE = 1;
    private static final double RIVAL_GROWTH = 1.2;
    private static final double IDLE_TRIALS_A_SLOT = 18;
    private static final double EVALUATIONS_A_SLOT = 10_000;

    private final SearchContext context;
    private final Space space;
    private final Campaign main;
    private final StoppingRule rule;
    private Campaign rival;
    private double rivalPatience = STUCK;

    /** How many evaluations the rival is owed. */
    private double credit;

    private int leastWidth;
    private long idleTrials;

    AutoSearch(SearchContext context) {
        this.context = context;
        space = new Space(context.landscape().box());
        main = new Campaign(context, space, true);
        rival = new Campaign(context, space, false);
        rule = new StoppingRule(context, space.dimension());
    }

    @Override
    public List<Data> plan(int width) {
        if (isStuck(rival, rivalPatience)) {
            rival = new Campaign(context, space, false);
            rivalPatience *= RIVAL_GROWTH;
        }
        int count = usefulWidth(width);
        List<Data> plans = new ArrayList<>(count);
        double owed = credit;
        for (int k = 0; k < count; k++) {
            boolean rivalsTurn = owed > 0 && isStuck(main, STUCK);
            owed += main.searchCost() * (rivalsTurn ? -1 : RIVAL_SHARE);
            plans.add(rivalsTurn ? rival.plan().with("rival", true) : main.plan());
        }
        return plans;
    }

    /**
     * The trials of a round cannot learn from each other, so rounds stay narrow while a short run is improving. They are
     * never narrower than the first, which is wide only if the user asked for that.
     */
    private int usefulWidth(int offered) {
        leastWidth = leastWidth == 0 ? offered : leastWidth;
        double useful = 1 + idleTrials / IDLE_TRIALS_A_SLOT + context.evaluations() / EVALUATIONS_A_SLOT;
        // Trials divide what is left of a budget, and one that is cut short is wasted.
        double affordable = context.remainingEvaluations().orElse(Long.MAX_VALUE) / (50 * main.searchCost());
        return (int) Math.min(offered, Math.max(leastWidth, Math.min(useful, affordable)));
    }

    private boolean isStuck(Campaign campaign, double searches) {
        long idle = campaign.spentSinceImprovement();
        return idle > searches * main.searchCost() && idle > campaign.spent() / 2;
    }

    @Override
    public void hear(Outcome outcome) {
        boolean improved;
        if (outcome.plan().has("rival")) {
            credit -= outcome.evaluations();
            rival.hear(outcome);
            improved = main.learn(outcome);
        } else {
            credit = isStuck(main, STUCK) ? credit + RIVAL_SHARE * outcome.evaluations() : 0;
            improved = main.hear(outcome);
        }
        idleTrials = improved ? 0 : idleTrials + 1;
        rule.hear(outcome, improved);
    }

    @Override
    public Optional<String> reasonToStop() {
        return main.isUnfinished() ? Optional.empty() : rule.reason(main.archive());
    }
}
