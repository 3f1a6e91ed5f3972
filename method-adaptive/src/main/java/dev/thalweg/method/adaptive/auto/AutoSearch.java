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
    /** A campaign is stuck after the cost of this many searches with no record. */
    private static final double STUCK = 40;

    /** Each rival may stay stuck this much longer than the last before it is replaced. */
    private static final double RIVAL_GROWTH = 1.2;

    /** A round takes one more trial for each so many searches since the last record, and so many evaluations in all. */
    private static final double IDLE_SEARCHES_A_SLOT = 16;

    private static final double EVALUATIONS_A_SLOT = 5000;

    /** From this many trials, a round is worth keeping even. */
    private static final int WIDE = 8;

    private final SearchContext context;
    private final Space space;
    private final Campaign main;
    private final StoppingRule rule;
    private Campaign rival;
    private double rivalPatience = STUCK;

    /** How many evaluations the rival is owed. */
    private double credit;

    private int leastWidth;

    AutoSearch(SearchContext context) {
        this.context = context;
        space = new Space(context.landscape().box());
        main = new Campaign(context, space, true);
        rival = new Campaign(context, space, false);
        rule = new StoppingRule(context, main);
    }

    @Override
    public List<Data> plan(int width) {
        if (rival.isStuck(rivalPatience)) {
            rival = new Campaign(context, space, false);
            rivalPatience *= RIVAL_GROWTH;
        }
        int count = usefulWidth(width);
        List<Data> plans = new ArrayList<>(count);
        double owed = credit;
        for (int k = 0; k < count; k++) {
            boolean rivalsTurn = owed > 0 && needsRival();
            owed += main.searchCost() * (rivalsTurn ? -1 : 1);
            plans.add(rivalsTurn ? rival.plan(count >= WIDE).with("rival", true) : main.plan(count >= WIDE));
        }
        return plans;
    }

    /**
     * The trials of a round cannot learn from each other, so rounds stay narrow while a short run is improving. They are
     * never narrower than the first, which is wide only if the user asked for that.
     */
    private int usefulWidth(int offered) {
        leastWidth = leastWidth == 0 ? offered : leastWidth;
        double useful = 1 + rule.idleAttempts() / IDLE_SEARCHES_A_SLOT + context.evaluations() / EVALUATIONS_A_SLOT;
        // Trials divide what is left of a budget, and one that is cut short is wasted.
        double affordable = context.remainingEvaluations().orElse(Long.MAX_VALUE) / (50 * main.searchCost());
        return (int) Math.min(offered, Math.max(leastWidth, Math.min(useful, affordable)));
    }

    /** A problem's own moves come with restarts of their own. */
    private boolean needsRival() {
        return main.isStuck(STUCK) && context.landscape().moves().isEmpty();
    }

    @Override
    public void hear(Outcome outcome) {
        Finding finding;
        if (outcome.plan().has("rival")) {
            credit -= outcome.evaluations();
            rival.hear(outcome);
            finding = main.learn(outcome);
        } else {
            credit = needsRival() ? credit + outcome.evaluations() : 0;
            finding = main.hear(outcome);
        }
        rule.hear(outcome, finding);
    }

    @Override
    public Optional<String> reasonToStop() {
        return rule.reason();
    }
}
