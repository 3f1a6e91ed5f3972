import org.jspecify.annotations.NullMarked;

/** Basin hopping, and auto, the default method. */
@NullMarked
module dev.thalweg.method.adaptive {
    requires dev.thalweg.api;
    requires static org.jspecify;
}
