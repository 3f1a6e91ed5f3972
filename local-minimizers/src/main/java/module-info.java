import org.jspecify.annotations.NullMarked;

/** The quasi-newton, least-squares and bobyqa local minimizers. */
@NullMarked
module dev.thalweg.minimizers {
    requires dev.thalweg.api;
    requires static org.jspecify;
}
