import org.jspecify.annotations.NullMarked;

/** The command line, comparisons and reports. */
@NullMarked
module dev.thalweg.launcher {
    requires dev.thalweg.api;
    requires static org.jspecify;
}
