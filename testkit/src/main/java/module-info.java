import org.jspecify.annotations.NullMarked;

/** The contract that every provider passes. */
@NullMarked
module dev.thalweg.testkit {
    requires dev.thalweg.api;
    requires static org.jspecify;
}
