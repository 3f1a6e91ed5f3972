package dev.thalweg.method.grasp;

import dev.thalweg.api.Data;
import dev.thalweg.api.Descent;
import dev.thalweg.api.LocalResult;
import dev.thalweg.api.Option;
import dev.thalweg.api.Point;
import dev.thalweg.api.Settings;
import dev.thalweg.api.Trial;

/** The iterations from one start, which make one trial. Each constructs and then searches locally. */
final class Chain {
    /** The second phase of an iteration. It never raises the value. */
    interface LocalPhase {
        void improve(Trial trial, Position at, Step step);
    }

    static final Option<Integer> ITERATIONS = Option.integer(
                    "iterations", 1, 100_000, "The most iterations from one start")
            .byDefault(500);

    private final Trial trial;
    private final Step step;
    private final LocalPhase localPhase;
    private final Position at;
    private final Construction construction;
    private final Alpha alpha;
    private int iterationsLeft;

    Chain(Trial trial, double[] start, Step step, LocalPhase localPhase) {
        this.trial = trial;
        this.step = step;
        this.localPhase = localPhase;
        Settings settings = trial.settings();
        construction = new Construction(trial.evaluator(), step, settings.get(Construction.REUSE));
        alpha = Alpha.of(settings, Starts.weights(trial.plan()));
        iterationsLeft = settings.get(ITERATIONS);
        at = new Position(start, trial.evaluator().value(start));
    }

    /** The local phase of the two GENCAN variants: the run's local minimizer. */
    static void descend(Trial trial, Position at) {
        LocalResult end = trial.descend(Descent.from(Point.of(at.x, at.f)));
        if (end.f() <= at.f) {
            at.moveTo(end.x(), end.f());
        }
    }

    boolean mayGoOn() {
        return iterationsLeft > 0;
    }

    /** Does one iteration, and tells whether either phase improved. */
    boolean iterate() {
        iterationsLeft--;
        double before = at.f;
        construction.construct(at, alpha.next(trial.random()), trial.random());
        localPhase.improve(trial, at, step);
        alpha.ledTo(at.f);
        return Improvement.isLower(at.f, before);
    }

    double value() {
        return at.f;
    }

    /** See {@link Step#halve}. */
    boolean halveStep() {
        return step.halve();
    }

    Data reply() {
        return alpha.report();
    }
}
