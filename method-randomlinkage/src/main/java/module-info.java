import org.jspecify.annotations.NullMarked;

/** Density clustering, single linkage and Random Linkage. */
@NullMarked
module dev.thalweg.method.randomlinkage {
    requires dev.thalweg.api;
    requires static org.jspecify;
}
