import org.jspecify.annotations.NullMarked;

/** GRASP and C-GRASP on a box. */
@NullMarked
module dev.thalweg.method.grasp {
    requires dev.thalweg.api;
    requires static org.jspecify;
}
