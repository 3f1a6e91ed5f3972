package dev.thalweg.method.adaptive.auto;

import dev.thalweg.api.Capability;
import dev.thalweg.api.Data;

/**
 * Runs an evolution strategy, and descends from the best point that it saw. It needs only the order of values, so it
 * works where slopes mislead: on steps, kinks, noise and ripples of many sizes. Runs over the whole box, with ever
 * larger populations, take turns with runs around the incumbent.
 */
final class Evolve implements Move {
    private static final double SHARE = 0.4;
    private static final double SHARE_WITHOUT_GRADIENT = 0.8;
    private static final double GENERATIONS = 40;
    private static final double SHRINKAGE = 1e-3;
    private static final double CAUTION = 5;
    private static final double GROWTH = 1.6;
    private static final double SMALLEST = 1e-3;
    private static final int MOST_POPULATION = 1000;

    private final Campaign campaign;
    private final int smallPopulation;
    private double largePopulation;
    private boolean local;

    Evolve(Campaign campaign) {
        this.campaign = campaign;
        smallPopulation = 4 + (int) (3 * Math.log(campaign.space().dimension()));
        largePopulation = GROWTH * smallPopulation;
    }

    @Override
    public double share() {
        return !campaign.hasIncumbent()
                ? 0
                : campaign.landscape().has(Capability.GRADIENT) ? SHARE : SHARE_WITHOUT_GRADIENT;
    }

    @Override
    public double preparation() {
        return GENERATIONS * Math.sqrt(campaign.space().dimension()) * population();
    }

    private int population() {
        return local ? smallPopulation : (int) largePopulation;
    }

    @Override
    public Data plan(Data common) {
        Data plan = common.with("population", population())
                .with("local", local)
                .with("spread", local ? Space.logUniform(campaign.random(), SMALLEST, 0.1) : 0.25)
                .with("most", Math.round(4 * preparation()));
        largePopulation = local ? largePopulation : Math.min(MOST_POPULATION, GROWTH * largePopulation);
        local = !local;
        return plan;
    }

    static void run(Attempt attempt) {
        Data plan = attempt.plan();
        Space space = attempt.space();
        double[] mean = plan.flag("local")
                ? space.toUnit(attempt.incumbent().x())
                : attempt.random().doubles(space.dimension(), 0.25, 0.75).toArray();
        int population = (int) plan.integer("population");
        double spread = plan.real("spread");
        EvolutionStrategy strategy = new EvolutionStrategy(mean, spread, population, attempt.random());
        for (long spent = 0; spent < plan.integer("most"); spent += population) {
            strategy.advance(u -> attempt.offer(space.toBox(u)));
            double gap = strategy.lowest() - attempt.toBeat();
            boolean settled = strategy.spread() < 0.1 * spread && CAUTION * strategy.variation() <= Math.max(0, gap);
            if (settled || !(strategy.spread() > SHRINKAGE * spread)) {
                break;
            }
        }
        attempt.descendFromBestOffer(Math.max(1e-9, Math.min(0.1, strategy.spread())));
    }
}
