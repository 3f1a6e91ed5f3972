package dev.thalweg.api;

import java.util.Arrays;
import java.util.Set;

/** Descends from a start to a nearby minimum. It must cope with fixed variables, one variable and undefined values. */
public interface LocalMinimizer extends Provider {
    /**
     * Runs one local search. It must be deterministic, end by itself, and return a point that it evaluated, with its
     * value, no higher than the start's. Limits are not its concern: the evaluator enforces them.
     */
    LocalResult minimize(Evaluator evaluator, Descent descent, Settings settings);

    /** Runs one local search on its own, with default settings and no engine. The bounds may be infinite. */
    default LocalResult minimize(Objective objective, Box box, double[] start) {
        if (!box.contains(start)) {
            throw new InvalidInputException("The start " + Arrays.toString(start) + " is not in the box " + box);
        }
        return minimize(Evaluator.of(objective, box), Descent.from(start), Settings.DEFAULTS);
    }

    /** Returns the capabilities that it cannot do without. A run that lacks one is refused before it starts. */
    default Set<Capability> needs() {
        return Set.of();
    }
}
