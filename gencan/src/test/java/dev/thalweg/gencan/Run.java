package dev.thalweg.gencan;

import dev.thalweg.api.Box;
import dev.thalweg.api.Descent;
import dev.thalweg.api.Evaluator;
import dev.thalweg.api.LocalResult;
import dev.thalweg.api.Meter;
import dev.thalweg.api.Objective;
import dev.thalweg.api.Problem;
import dev.thalweg.api.Settings;
import dev.thalweg.problems.classic.ClassicProblems;
import java.util.Map;

/** One local search, with a count of what it spent. */
final class Run implements Meter {
    final LocalResult result;
    int values;
    int gradients;
    int hessianGradients;

    Run(Objective objective, Box box, double[] start, Map<String, ?> options) {
        Gencan gencan = new Gencan();
        result = gencan.minimize(Evaluator.of(objective, box, this), Descent.from(start), Settings.of(gencan, options));
    }

    static Problem classic(String id) {
        return new ClassicProblems().find(id).orElseThrow();
    }

    @Override
    public void charge(int moreValues, int moreGradients, int moreHessianGradients) {
        values += moreValues;
        gradients += moreGradients;
        hessianGradients += moreHessianGradients;
    }

    @Override
    public String toString() {
        return result.ending() + " at f = " + result.f() + " after " + result.iterations() + " iterations, " + values
                + " values and " + gradients + " gradients, " + hessianGradients + " of them for products";
    }
}
