package dev.thalweg.problems.model.fitting;

import dev.thalweg.api.Box;
import dev.thalweg.api.Moves;
import dev.thalweg.api.Problem;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * Starts for a fit. People give ranges such as 0 to 1000 when they do not know a parameter's order of magnitude, and
 * uniform starts would nearly all lie in the top two decades.
 */
public final class FitMoves implements Moves {
    private final Problem problem;
    private final Box box;

    /** Makes the moves for a problem's box. */
    public FitMoves(Problem problem) {
        this.problem = problem;
        box = problem.box();
    }

    @Override
    public double[] start(RandomGenerator random) {
        double decades = 6 * random.nextDouble();
        double[] x = new double[box.dimension()];
        Arrays.setAll(x, j -> draw(j, decades, random));
        return x;
    }

    @Override
    public double[] move(double[] x, RandomGenerator random) {
        int[] free = box.freeVariables();
        do {
            int j = free[random.nextInt(free.length)];
            x[j] = draw(j, 6 * random.nextDouble(), random);
        } while (random.nextBoolean());
        return x;
    }

    /** Draws a uniform value and shrinks its distance from the point nearest zero by up to so many decades. */
    private double draw(int j, double decades, RandomGenerator random) {
        if (problem.isLogarithmic(j)) {
            return Math.exp(
                    Math.log(box.lower(j)) + random.nextDouble() * (Math.log(box.upper(j)) - Math.log(box.lower(j))));
        }
        double uniform = box.at(j, random.nextDouble());
        double nearestZero = box.clamp(j, 0);
        double available = Math.min(decades, Math.log10(Math.abs(uniform / nearestZero)));
        return box.isFixed(j) || uniform == 0 ? uniform : uniform * Math.pow(10, -available * random.nextDouble());
    }
}
