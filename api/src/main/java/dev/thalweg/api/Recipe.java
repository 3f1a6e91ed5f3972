package dev.thalweg.api;

/** How to rebuild a problem: the id of a {@link ProblemSet} and what its {@link ProblemSet#rebuild} needs. Immutable. */
public final class Recipe {
    private final String problemSet;
    private final Data parameters;

    private Recipe(String problemSet, Data parameters) {
        this.problemSet = problemSet;
        this.parameters = parameters;
    }

    /**
     * Makes a recipe. It holds the contents of any file that the problem was read from, never only the path: a saved
     * run keeps each top-level entry of bytes as a file, which users can read.
     */
    public static Recipe of(String problemSet, Data parameters) {
        return new Recipe(problemSet, parameters);
    }

    /** Returns the id of the problem set. */
    public String problemSet() {
        return problemSet;
    }

    /** Returns the parameters. */
    public Data parameters() {
        return parameters;
    }
}
