package dev.thalweg.method.grasp;

import dev.thalweg.api.Data;
import dev.thalweg.api.Landscape;
import dev.thalweg.api.Method;
import dev.thalweg.api.Option;
import dev.thalweg.api.Search;
import dev.thalweg.api.SearchContext;
import dev.thalweg.api.Settings;
import dev.thalweg.api.Trial;
import java.util.ArrayList;
import java.util.List;

/** What the four variants share. Each supplies its main loop, which decides when to halve h and when to start again. */
abstract class GraspMethod implements Method {
    /** With no local minimizer the last step sets the precision: by default, about 10⁻⁷ of each range. */
    static final int FINE_FLOOR = 1 << 19;

    private final Option<Double> leastStep;
    private final double usualFloor;
    private final List<Option<?>> ownOptions;

    /** The floor of the step is by default the first step over {@code floorDivisor}. */
    GraspMethod(int floorDivisor, Option<?>... ownOptions) {
        leastStep =
                Option.positive("min-step", "The floor of the step; by default the first step over " + floorDivisor);
        usualFloor = 1.0 / floorDivisor;
        this.ownOptions = List.of(ownOptions);
    }

    /** Does the iterations from one start. */
    abstract void iterate(Chain chain, Trial trial);

    /** See {@link Chain.LocalPhase}. */
    abstract boolean improve(Trial trial, Position at, Step step);

    double[] start(Trial trial) {
        return trial.start(trial.index());
    }

    @Override
    public final List<Option<?>> options() {
        List<Option<?>> options =
                new ArrayList<>(List.of(Alpha.VALUE, Alpha.RULE, Step.FIRST, Step.DIVISIONS, leastStep));
        options.addAll(ownOptions);
        options.addAll(List.of(Construction.REUSE, Step.SCAN_HALVINGS, Chain.ITERATIONS, Starts.PATIENCE));
        return List.copyOf(options);
    }

    @Override
    public final Search newSearch(SearchContext context) {
        newStep(context.landscape(), context.settings()); // Refuses an unusable step before any evaluation.
        return new Starts(context);
    }

    @Override
    public final Data run(Trial trial) {
        Chain chain = new Chain(trial, start(trial), newStep(trial.landscape(), trial.settings()), this::improve);
        iterate(chain, trial);
        return chain.reply();
    }

    private Step newStep(Landscape landscape, Settings settings) {
        return new Step(landscape.box(), settings, leastStep, usualFloor);
    }
}
