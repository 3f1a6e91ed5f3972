import org.jspecify.annotations.NullMarked;

/** The GENCAN local minimizer of Birgin and Martínez. */
@NullMarked
module dev.thalweg.gencan {
    requires transitive dev.thalweg.api;
    requires static org.jspecify;

    exports dev.thalweg.gencan;

    provides dev.thalweg.api.LocalMinimizer with
            dev.thalweg.gencan.Gencan;
}
