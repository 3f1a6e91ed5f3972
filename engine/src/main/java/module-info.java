import org.jspecify.annotations.NullMarked;

/** Finds providers and runs a method on a problem. */
@NullMarked
module dev.thalweg.engine {
    requires dev.thalweg.api;
    requires static org.jspecify;
}
