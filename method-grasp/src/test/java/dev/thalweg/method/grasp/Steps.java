package dev.thalweg.method.grasp;

import dev.thalweg.api.Box;
import dev.thalweg.api.Option;
import dev.thalweg.api.Settings;
import java.util.Map;

/** Makes steps for tests. */
final class Steps {
    private Steps() {}

    static Step of(Box box, double h) {
        return new Step(box, Settings.of(new Grasp(), Map.of("step", h)), Option.positive("unset", ""), 1e-9);
    }
}
