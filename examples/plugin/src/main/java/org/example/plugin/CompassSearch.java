package org.example.plugin;

import dev.thalweg.api.Box;
import dev.thalweg.api.Descent;
import dev.thalweg.api.Evaluator;
import dev.thalweg.api.LocalMinimizer;
import dev.thalweg.api.LocalResult;
import dev.thalweg.api.Point;
import dev.thalweg.api.Settings;

/** Tries a step each way along each axis, and halves the step when none is lower. */
public final class CompassSearch implements LocalMinimizer {
    private static final int MAX_SWEEPS = 100_000;

    @Override
    public String id() {
        return "compass";
    }

    @Override
    public String description() {
        return "Compass search, which needs no derivatives";
    }

    @Override
    public LocalResult minimize(Evaluator evaluator, Descent descent, Settings settings) {
        double[] start = descent.start();
        Point best = Point.of(start, descent.startValue().orElseGet(() -> evaluator.value(start)));
        double step = 0.1;
        for (int sweep = 1; sweep <= MAX_SWEEPS; sweep++) {
            Point next = sweep(evaluator, best, step);
            step = next.f() < best.f() ? step : step / 2;
            best = next;
            if (step < 1e-9) {
                return LocalResult.of(best.x(), best.f(), LocalResult.Ending.CONVERGED, sweep);
            }
        }
        return LocalResult.of(best.x(), best.f(), LocalResult.Ending.CUT_SHORT, MAX_SWEEPS);
    }

    private static Point sweep(Evaluator evaluator, Point from, double step) {
        Box box = evaluator.box();
        Point best = from;
        for (int i : box.freeVariables()) {
            for (int sign = -1; sign <= 1; sign += 2) {
                double[] x = best.x();
                x[i] = box.clamp(i, x[i] + sign * step * box.width(i));
                double f = evaluator.value(x);
                best = f < best.f() ? Point.of(x, f) : best;
            }
        }
        return best;
    }
}
