package dev.thalweg.api;

import java.util.Optional;

/**
 * A problem as a method sees it: with no name, known minimum or target, always to be minimized, and with logarithmic
 * variables already replaced by their logarithms. Implemented by the engine alone.
 */
public interface Landscape {
    /** Returns the box. It is finite, and at least one variable is free. */
    Box box();

    /** Tells whether the objective has a capability. */
    boolean has(Capability capability);

    /** See {@link Problem#blockSize}. */
    int blockSize();

    /** See {@link Problem#moves}. The points that these return lie in the box. */
    Optional<Moves> moves();

    /** See {@link Problem#isCostly}. */
    boolean isCostly();

    /** Returns the start that the user gave. A method tries it, as by using start 0, or else refuses the run. */
    Optional<double[]> givenStart();

    /**
     * Returns the k-th uniform start, from 0: a function of the seed and k alone, so the same in every method. A given
     * start takes the place of the first. A trial that uses one calls {@link Trial#start}, which also counts it.
     */
    double[] start(long k);
}
