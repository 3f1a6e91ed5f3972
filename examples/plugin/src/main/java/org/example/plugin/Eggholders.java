package org.example.plugin;

import dev.thalweg.api.Box;
import dev.thalweg.api.KnownOptimum;
import dev.thalweg.api.Problem;
import dev.thalweg.api.ProblemSet;
import java.util.List;

/** Offers the Eggholder function, whose minimum lies on a bound. */
public final class Eggholders implements ProblemSet {
    @Override
    public String id() {
        return "eggholders";
    }

    @Override
    public String description() {
        return "The Eggholder function";
    }

    @Override
    public List<Problem> problems() {
        return List.of(Problem.builder(Box.cube(2, -512, 512))
                .id("eggholder")
                .description("Deep, irregular pits in 2 variables")
                .objectives(() -> x -> -(x[1] + 47) * wave(x[0] / 2 + x[1] + 47) - x[0] * wave(x[0] - x[1] - 47))
                .knownOptimum(KnownOptimum.of(-959.6407).within(1e-4).at(512, 404.2319))
                .build());
    }

    private static double wave(double t) {
        return Math.sin(Math.sqrt(Math.abs(t)));
    }
}
