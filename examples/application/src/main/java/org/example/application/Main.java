package org.example.application;

import dev.thalweg.api.Box;
import dev.thalweg.engine.Result;
import dev.thalweg.engine.Thalweg;
import java.util.Locale;

/** Minimizes Himmelblau's function, which is 0 at four points, and lists them. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        Result result = Thalweg.minimize(
                        x -> Math.pow(x[0] * x[0] + x[1] - 11, 2) + Math.pow(x[0] + x[1] * x[1] - 7, 2),
                        Box.cube(2, -6, 6))
                .method("multistart")
                .seed(1)
                .run();
        result.minima()
                .forEach(minimum -> System.out.printf(
                        Locale.ROOT, "%.6f at (%.4f, %.4f)%n", minimum.f(), minimum.x()[0], minimum.x()[1]));
        System.out.println("Stopped: " + result.reason());
    }
}
