package dev.thalweg.launcher;

import dev.thalweg.api.InvalidInputException;
import dev.thalweg.api.Problem;
import dev.thalweg.engine.Catalog;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Parameters;

/** The ways to name a problem for {@code solve}. */
final class ProblemOptions {
    @Parameters(arity = "0..1", paramLabel = "PROBLEM", description = "A built-in problem. See: thalweg list problems.")
    private @Nullable String name;

    Problem problem(Catalog catalog) {
        if (name == null) {
            throw new InvalidInputException("Name a problem, as in: thalweg solve A.10");
        }
        return catalog.problem(name);
    }
}
