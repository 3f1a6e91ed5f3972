import org.jspecify.annotations.NullMarked;

/** Formulas, model files, fits to data and external programs. */
@NullMarked
module dev.thalweg.problems.model {
    requires dev.thalweg.api;
    requires static org.jspecify;
}
