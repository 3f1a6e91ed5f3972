import org.jspecify.annotations.NullMarked;

/** Random search, grid search and Multistart. */
@NullMarked
module dev.thalweg.method.multistart {
    requires commons.math3;
    requires dev.thalweg.api;
    requires static org.jspecify;

    provides dev.thalweg.api.Method with
            dev.thalweg.method.multistart.RandomSearch,
            dev.thalweg.method.multistart.GridSearch,
            dev.thalweg.method.multistart.Multistart;
}
