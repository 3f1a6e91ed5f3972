import org.jspecify.annotations.NullMarked;

/** The quasi-newton, least-squares and bobyqa local minimizers. */
@NullMarked
@SuppressWarnings("requires-automatic")
module dev.thalweg.minimizers {
    requires transitive dev.thalweg.api;
    requires commons.math3;
    requires static org.jspecify;

    exports dev.thalweg.minimizers;

    provides dev.thalweg.api.LocalMinimizer with
            dev.thalweg.minimizers.QuasiNewton,
            dev.thalweg.minimizers.LeastSquares,
            dev.thalweg.minimizers.Bobyqa;
}
