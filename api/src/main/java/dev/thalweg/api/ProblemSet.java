package dev.thalweg.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Offers problems by name, and rebuilds them from recipes. */
public interface ProblemSet extends Provider {
    /** Returns the problems to list. This must be quick, so leave costly work to {@link Problem#newObjective}. */
    List<Problem> problems();

    /** Returns the problem of this id or name. Override it to offer a family, such as one for each dimension. */
    default Optional<Problem> find(String name) {
        return problems().stream()
                .filter(p -> p.id().equals(name) || p.name().equals(name))
                .findFirst();
    }

    /** Returns named lists of problems for comparisons. By default one, named by the set's id, holds them all. */
    default Map<String, List<Problem>> suites() {
        List<Problem> all = problems();
        return all.isEmpty() ? Map.of() : Map.of(id(), all);
    }

    /**
     * Rebuilds a problem from the parameters of its {@link Problem#recipe}. Saved runs hold these, so a later version
     * must go on reading what an earlier one wrote.
     */
    default Problem rebuild(Data parameters) {
        throw new InvalidInputException("The problem set '" + id() + "' rebuilds no problem from a recipe");
    }
}
