package dev.thalweg.api;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Describes a {@link Problem} step by step. One of {@link #objective} and {@link #objectives} is required. */
public final class ProblemBuilder {
    private final Box box;
    private final Set<Integer> logarithmic = new HashSet<>();
    private @Nullable Supplier<? extends Objective> factory;
    private boolean parallel;
    private boolean maximized;
    private boolean costly;
    private String id = "problem";
    private String description = "";
    private List<String> names = List.of();
    private @Nullable KnownOptimum known;

    ProblemBuilder(Box box) {
        this.box = box;
    }

    /** Sets one objective for the whole run, which then uses one thread unless it is told to use more. */
    public ProblemBuilder objective(Objective objective) {
        factory = () -> objective;
        parallel = false;
        return this;
    }

    /** Sets a factory that gives each worker an objective of its own, so that the run uses all cores. */
    public ProblemBuilder objectives(Supplier<? extends Objective> newObjective) {
        factory = newObjective;
        parallel = true;
        return this;
    }

    /** See {@link Problem#id}. */
    public ProblemBuilder id(String value) {
        id = value;
        return this;
    }

    /** See {@link Problem#description}. */
    public ProblemBuilder description(String value) {
        description = value;
        return this;
    }

    /** Names the variables, in order. */
    public ProblemBuilder variableNames(String... values) {
        if (values.length != box.dimension()) {
            throw new InvalidInputException("Got " + values.length + " names for " + box.dimension() + " variables");
        }
        names = List.of(values);
        return this;
    }

    /** See {@link Problem#isLogarithmic}. */
    public ProblemBuilder logarithmic(int variable) {
        logarithmic.add(Objects.checkIndex(variable, box.dimension()));
        return this;
    }

    /** See {@link Problem#isMaximized}. */
    public ProblemBuilder maximize() {
        maximized = true;
        return this;
    }

    /** See {@link Problem#isCostly}. */
    public ProblemBuilder costly() {
        costly = true;
        return this;
    }

    /** See {@link Problem#knownOptimum}. */
    public ProblemBuilder knownOptimum(KnownOptimum value) {
        known = value;
        return this;
    }

    /** Returns the problem as described so far. */
    public Problem build() {
        if (factory == null) {
            throw new InvalidInputException("A problem needs an objective: call objective(...) or objectives(...)");
        }
        return new Built(
                box,
                factory,
                id,
                description,
                names,
                Set.copyOf(logarithmic),
                maximized,
                parallel,
                costly,
                Optional.ofNullable(known));
    }

    private record Built(
            Box box,
            Supplier<? extends Objective> factory,
            String id,
            String description,
            List<String> names,
            Set<Integer> logarithmic,
            boolean isMaximized,
            boolean isParallel,
            boolean isCostly,
            Optional<KnownOptimum> knownOptimum)
            implements Problem {
        @Override
        public Objective newObjective() {
            return factory.get();
        }

        @Override
        public String variableName(int i) {
            return names.isEmpty() ? Problem.super.variableName(i) : names.get(i);
        }

        @Override
        public boolean isLogarithmic(int i) {
            return logarithmic.contains(i);
        }
    }
}
