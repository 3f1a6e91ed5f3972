import org.jspecify.annotations.NullMarked;

/** Density clustering, single linkage and Random Linkage. */
@NullMarked
module dev.thalweg.method.randomlinkage {
    requires commons.math3;
    requires dev.thalweg.api;
    requires static org.jspecify;

    provides dev.thalweg.api.Method with
            dev.thalweg.method.randomlinkage.DensityClustering,
            dev.thalweg.method.randomlinkage.SingleLinkage,
            dev.thalweg.method.randomlinkage.RandomLinkage;
}
