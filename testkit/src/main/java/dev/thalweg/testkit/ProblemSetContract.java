package dev.thalweg.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.api.Capability;
import dev.thalweg.api.Evaluator;
import dev.thalweg.api.Objective;
import dev.thalweg.api.Problem;
import dev.thalweg.api.ProblemSet;
import dev.thalweg.engine.GradientCheck;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What every {@link ProblemSet} must do. Extend it in a test. A later release may add checks. */
@Timeout(120)
public abstract class ProblemSetContract {
    /** For subclasses. */
    protected ProblemSetContract() {}

    /** Returns the problem set under test. */
    protected abstract ProblemSet problemSet();

    /** Returns the problems to check. Override it to add those that the set does not list. */
    protected List<Problem> problems() {
        return problemSet().problems();
    }

    private void forEachProblem(BiConsumer<Problem, double[]> check) {
        assertThat(problems()).as("the problems to check").isNotEmpty();
        for (Problem problem : problems()) {
            check.accept(problem, problem.box().sample(new SplittableRandom(1)));
        }
    }

    /** Evaluates a new objective, and releases it. */
    private static <T> T with(Problem problem, Function<Evaluator, T> use) {
        Objective objective = problem.newObjective();
        T result = use.apply(Evaluator.of(objective, problem.box()));
        if (problem.isParallel() && objective instanceof AutoCloseable closeable) {
            assertThatCode(closeable::close).doesNotThrowAnyException();
        }
        return result;
    }

    private static double valueOf(Problem problem, double[] x) {
        return with(problem, evaluator -> evaluator.value(x));
    }

    @Test
    void describesAndDeclaresItself() throws IOException {
        Providers.checkDescription(problemSet());
        Providers.checkDeclared(ProblemSet.class, problemSet());
        assertThat(problemSet().problems().stream().map(Problem::id)).doesNotHaveDuplicates();
        assertThat(problemSet().find("no such problem")).isEmpty();
    }

    @Test
    void rebuildsEachProblem() {
        forEachProblem((problem, x) -> {
            Optional<Problem> rebuilt = problem.recipe()
                    .map(recipe -> problemSet().rebuild(recipe.parameters()))
                    .or(() -> problemSet().find(problem.id()));
            assertThat(rebuilt.map(Problem::box)).as(problem.id()).contains(problem.box());
            assertThat(rebuilt.map(same -> valueOf(same, x))).as(problem.id()).contains(valueOf(problem, x));
        });
    }

    @Test
    void valuesDoNotDependOnEarlierCalls() {
        forEachProblem((problem, x) -> {
            double later = with(problem, evaluator -> {
                evaluator.value(problem.box().center());
                evaluator.value(problem.box().sample(new SplittableRandom(2)));
                return evaluator.has(Capability.GRADIENT)
                        ? evaluator.valueAndGradient(x, new double[x.length])
                        : evaluator.value(x);
            });
            assertThat(later).as(problem.id()).isEqualTo(valueOf(problem, x));
        });
    }

    @Test
    void gradientsAgreeWithDifferences() {
        forEachProblem((problem, x) -> {
            if (with(problem, evaluator -> evaluator.has(Capability.GRADIENT))) {
                assertThat(GradientCheck.of(problem).mismatches())
                        .as(problem.id())
                        .isEmpty();
            }
        });
    }

    @Test
    void pricesAgreeWithValues() {
        forEachProblem((problem, x) -> {
            double[] moved = x.clone();
            moved[0] = problem.box().at(0, 0.3);
            double f = valueOf(problem, x);
            double price = with(problem, evaluator -> {
                evaluator.anchor(x, f);
                return evaluator.price(0, moved[0]);
            });
            double expected = valueOf(problem, moved);
            assertThat(price).as(problem.id()).isCloseTo(expected, within(1e-9 * (Math.abs(f) + Math.abs(expected))));
        });
    }

    @Test
    void knownOptimaAreAttained() {
        forEachProblem((problem, x) -> problem.knownOptimum()
                .ifPresent(known -> known.point()
                        .ifPresent(point -> assertThat(valueOf(problem, point))
                                .as(problem.id())
                                .isCloseTo(known.value(), within(known.tolerance())))));
    }
}
