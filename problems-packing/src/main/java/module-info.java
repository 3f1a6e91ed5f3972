import org.jspecify.annotations.NullMarked;

/** Packing equal circles in a rectangle or a circle. */
@NullMarked
module dev.thalweg.problems.packing {
    requires dev.thalweg.api;
    requires static org.jspecify;
}
