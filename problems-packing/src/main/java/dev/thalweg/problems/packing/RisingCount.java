package dev.thalweg.problems.packing;

import dev.thalweg.api.InvalidInputException;
import dev.thalweg.api.Problem;
import dev.thalweg.problems.packing.thesis.Instance;
import dev.thalweg.problems.packing.thesis.ThesisProblem;
import java.util.Optional;

/**
 * The experiment of the thesis's chapter 6 on one of its instances: minimize objective 6.1 from uniform starts, and add
 * a circle whenever those so far fit. It compares methods; to pack circles well, use {@link Pack}. Immutable.
 */
public final class RisingCount {
    private final Instance instance;

    private RisingCount(Instance instance) {
        this.instance = instance;
    }

    /** Returns the experiment for a problem of the suite {@code packing}, or nothing for any other problem. */
    public static Optional<RisingCount> of(Problem problem) {
        return problem instanceof ThesisProblem packing
                ? Optional.of(new RisingCount(packing.instance()))
                : Optional.empty();
    }

    /** Returns the problem to run, which starts with one circle. It has the id of its instance. */
    public Problem firstStage() {
        return ThesisProblem.rising(instance);
    }

    /**
     * Returns the most circles that a run fitted, with no overlap above 1e-6 of the radius.
     *
     * @param lastStage the problem of the run's result
     * @param f the value of the run's result; NaN or infinity if it has none
     */
    public int countReached(Problem lastStage, double f) {
        if (lastStage instanceof ThesisProblem stage && stage.instance().equals(instance)) {
            return stage.countReached(f);
        }
        throw new InvalidInputException("The problem '" + lastStage.id() + "' is no stage of " + instance.id());
    }

    /** Returns the most circles that the thesis fitted, in 15 minutes on a 1.8 GHz core. */
    public int thesisCount() {
        return instance.thesisCount();
    }
}
