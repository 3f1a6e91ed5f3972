package dev.thalweg.method.multistart;

import dev.thalweg.api.Box;
import dev.thalweg.api.Method;
import dev.thalweg.api.Objective;
import dev.thalweg.engine.Run;
import dev.thalweg.engine.Thalweg;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** An objective that remembers where it was called, from any thread. */
final class Recorder implements Objective {
    final List<List<Double>> points = Collections.synchronizedList(new ArrayList<>());

    @Override
    public double value(double[] x) {
        points.add(Arrays.stream(x).boxed().toList());
        return Arrays.stream(x).map(t -> (t - 0.123) * (t - 0.123)).sum();
    }

    Run run(Method method, Box box) {
        return Thalweg.minimize(this, box).method(method).seed(1);
    }
}
