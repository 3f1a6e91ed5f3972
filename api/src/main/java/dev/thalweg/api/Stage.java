package dev.thalweg.api;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * Makes a problem one stage of a longer run. Each stage is a search of its own, and they share the run's limits,
 * journal and runner. The run's result is that of its last stage, so a problem carries forward whatever should outlive
 * the stages before it. All of this must be deterministic.
 */
public interface Stage {
    /** Returns a value that ends this stage as soon as it is reached. The method does not see it. */
    default OptionalDouble goal() {
        return OptionalDouble.empty();
    }

    /** Returns the most evaluations for this stage. Like any limit, it replaces the method's own stopping rule. */
    default OptionalLong maxEvaluations() {
        return OptionalLong.empty();
    }

    /** Returns a point to try first. */
    default Optional<double[]> start() {
        return Optional.empty();
    }

    /** Chooses the next stage, or nothing to end the run. It is not asked when the run's own limits end the stage. */
    Optional<Problem> next(End end);

    /** Says why the run ends, as a phrase, after {@link #next} has returned nothing. */
    default String conclusion(End end) {
        return "the last stage ended";
    }

    /** How a stage ended. Implemented by the engine alone. */
    interface End {
        /** Returns the stage's best point, unless none was defined. */
        Optional<Point> best();

        /** Tells whether the goal was reached. */
        boolean reachedGoal();

        /** Returns the stage's evaluations, values plus gradients. */
        long evaluations();

        /** Tells whether the run has a limit. If it has none, the stages must come to an end by themselves. */
        boolean runIsLimited();
    }
}
