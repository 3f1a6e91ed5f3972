import org.jspecify.annotations.NullMarked;

/** The library and the standard plugins, as one dependency. */
@NullMarked
module dev.thalweg.standard {
    requires dev.thalweg.api;
    requires static org.jspecify;
}
