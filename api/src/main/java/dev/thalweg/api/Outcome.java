package dev.thalweg.api;

import java.util.List;
import java.util.Optional;

/** What came of a trial. Implemented by the engine alone. */
public interface Outcome {
    /** Returns the trial's place among the trials of its search, from 0. */
    long index();

    /** Returns what was planned. */
    Data plan();

    /** Returns what {@link Method#run} returned, or nothing if the trial's share of the budget ran out first. */
    Optional<Data> reply();

    /** Returns the lowest point that the trial evaluated, unless none was defined. */
    Optional<Point> best();

    /**
     * Returns the ends of its local searches, in order and without their hints. An abandoned search in more than 32
     * variables has a value but no coordinates.
     */
    List<LocalResult> localSearches();

    /** Returns its evaluations, values plus gradients. */
    long evaluations();
}
