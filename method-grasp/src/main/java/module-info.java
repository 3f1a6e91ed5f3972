import org.jspecify.annotations.NullMarked;

/** GRASP and C-GRASP on a box. */
@NullMarked
module dev.thalweg.method.grasp {
    requires dev.thalweg.api;
    requires static org.jspecify;

    provides dev.thalweg.api.Method with
            dev.thalweg.method.grasp.Grasp,
            dev.thalweg.method.grasp.GraspGencan,
            dev.thalweg.method.grasp.ContinuousGrasp,
            dev.thalweg.method.grasp.ContinuousGraspGencan;
}
