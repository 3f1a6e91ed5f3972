import org.jspecify.annotations.NullMarked;

/** Packing equal circles in a rectangle or a circle. */
@NullMarked
module dev.thalweg.problems.packing {
    requires transitive dev.thalweg.api;
    requires transitive dev.thalweg.engine;
    requires static org.jspecify;

    exports dev.thalweg.problems.packing;

    provides dev.thalweg.api.ProblemSet with
            dev.thalweg.problems.packing.provider.PackingProblems;
}
