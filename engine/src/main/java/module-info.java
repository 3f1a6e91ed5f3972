import org.jspecify.annotations.NullMarked;

/** Finds providers and runs a method on a problem. Start at {@link dev.thalweg.engine.Thalweg}. */
@NullMarked
module dev.thalweg.engine {
    requires transitive dev.thalweg.api;
    requires com.fasterxml.jackson.core;
    requires static org.jspecify;

    exports dev.thalweg.engine;

    uses dev.thalweg.api.LocalMinimizer;
    uses dev.thalweg.api.Method;
    uses dev.thalweg.api.ProblemSet;
    uses dev.thalweg.api.Runner;
}
