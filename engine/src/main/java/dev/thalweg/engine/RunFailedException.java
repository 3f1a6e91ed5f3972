package dev.thalweg.engine;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The objective, a plugin, a cluster or the disk failed during a run. What had been found is not lost. */
public final class RunFailedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Result result;
    private final double @Nullable [] point;

    RunFailedException(Result result, double @Nullable [] point, @Nullable Throwable cause) {
        super(result.reason(), cause);
        this.result = result;
        this.point = point;
    }

    /** Returns the result so far, with the status {@link Status#FAILED}. */
    public Result result() {
        return result;
    }

    /** Returns the point at which the objective threw, if that is what happened. */
    public Optional<double[]> point() {
        return Optional.ofNullable(point).map(double[]::clone);
    }
}
