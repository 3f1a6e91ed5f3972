import org.jspecify.annotations.NullMarked;

/** Random search, grid search and Multistart. */
@NullMarked
module dev.thalweg.method.multistart {
    requires dev.thalweg.api;
    requires static org.jspecify;
}
