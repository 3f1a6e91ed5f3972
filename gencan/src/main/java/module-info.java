import org.jspecify.annotations.NullMarked;

/** The GENCAN local minimizer of Birgin and Martínez. */
@NullMarked
module dev.thalweg.gencan {
    requires dev.thalweg.api;
    requires static org.jspecify;
}
