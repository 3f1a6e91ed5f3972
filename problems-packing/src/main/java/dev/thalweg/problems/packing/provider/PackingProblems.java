package dev.thalweg.problems.packing.provider;

import dev.thalweg.api.Data;
import dev.thalweg.api.InvalidInputException;
import dev.thalweg.api.Problem;
import dev.thalweg.api.ProblemSet;
import dev.thalweg.problems.packing.search.PackStage;
import dev.thalweg.problems.packing.thesis.Instance;
import dev.thalweg.problems.packing.thesis.ThesisProblem;
import java.util.List;

/** Offers the thesis's 21 packing instances, and rebuilds the stages of any packing run. */
public final class PackingProblems implements ProblemSet {
    /** For the service loader. */
    public PackingProblems() {}

    @Override
    public String id() {
        return "packing";
    }

    @Override
    public String description() {
        return "Equal circles in a rectangle: the 21 instances of the thesis's chapter 6";
    }

    @Override
    public String reference() {
        return "Gozzi (2007), chapter 6";
    }

    @Override
    public List<Problem> problems() {
        return Instance.ALL.stream().<Problem>map(ThesisProblem::of).toList();
    }

    @Override
    public Problem rebuild(Data parameters) {
        String kind = parameters.has("kind") ? parameters.text("kind") : "";
        return switch (kind) {
            case ThesisProblem.KIND -> ThesisProblem.rebuild(parameters);
            case PackStage.KIND -> PackStage.rebuild(parameters);
            default ->
                throw new InvalidInputException("This version knows no packing problem of the kind '" + kind
                        + "': use the version that saved it");
        };
    }
}
