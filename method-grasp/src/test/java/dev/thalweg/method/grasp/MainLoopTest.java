package dev.thalweg.method.grasp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.api.Box;
import dev.thalweg.api.Descent;
import dev.thalweg.api.Evaluator;
import dev.thalweg.api.InvalidInputException;
import dev.thalweg.api.LocalMinimizer;
import dev.thalweg.api.LocalResult;
import dev.thalweg.api.Method;
import dev.thalweg.api.Objective;
import dev.thalweg.api.Problem;
import dev.thalweg.api.ProblemBuilder;
import dev.thalweg.api.Settings;
import dev.thalweg.engine.Result;
import dev.thalweg.engine.Run;
import dev.thalweg.engine.Thalweg;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The main loops, seen from outside on a constant function: nothing improves, so each cost can be worked out by hand. */
class MainLoopTest {
    private static final Box RANGE = Box.cube(1, 0, 8);

    /** The values spent before each local search. */
    private final List<Integer> costs = new ArrayList<>();

    private final List<Double> points = new ArrayList<>();

    @Test
    void graspGencanHalvesAfterTwoIterationsAndRestartsAfterTen() {
        Result result =
                flat(new GraspGencan()).local(new Stay()).maxLocalSearches(22).run();

        // The very first iteration sets the best. Each start is evaluated too, and resets the step.
        assertThat(costs)
                .containsExactly(
                        1 + 9, 9, 9, 17, 17, 33, 33, 65, 65, 129, 129, 1 + 9, 9, 17, 17, 33, 33, 65, 65, 129, 129,
                        1 + 9);
        assertThat(result.counts().starts()).isEqualTo(3);
    }

    @Test
    void theStepStaysAtItsFloor() {
        flat(new GraspGencan())
                .local(new Stay())
                .set("min-step", 0.4)
                .maxLocalSearches(8)
                .run();
        assertThat(costs).containsExactly(1 + 9, 9, 9, 17, 17, 17, 17, 17);
    }

    @Test
    void continuousGraspHalvesAtOnceAndRestartsUnderTheFloor() {
        flat(new ContinuousGraspGencan()).local(new Stay()).maxLocalSearches(6).run();
        assertThat(costs).containsExactly(1 + 9, 17, 33, 65, 1 + 9, 17);
    }

    @Test
    void polishingOneMinimumIsNoImprovement() {
        // Construction cannot beat a point this near the minimum, and each search gets a little nearer still.
        Stay creeping = new Stay() {
            @Override
            public LocalResult minimize(Evaluator evaluator, Descent descent, Settings settings) {
                double[] x = {4.01 + 0.5 * (descent.start()[0] - 4.01)};
                return LocalResult.of(x, evaluator.value(x), LocalResult.Ending.CONVERGED, 1);
            }
        };
        Run run = Thalweg.minimize(x -> Math.abs(x[0] - 4.01), RANGE)
                .local(creeping)
                .set("step", 1)
                .seed(1);

        assertThat(run.method(new ContinuousGraspGencan())
                        .maxLocalSearches(10)
                        .run()
                        .counts()
                        .starts())
                .isEqualTo(2);
        assertThat(run.method(new GraspGencan())
                        .maxLocalSearches(20)
                        .run()
                        .counts()
                        .starts())
                .isEqualTo(2);
    }

    @Test
    void stopsSoonerOnACostlyObjective() {
        ProblemBuilder flat = Problem.builder(Box.cube(1, 0, 1)).objective(x -> 1);
        Run usual = Thalweg.of(flat.build()).method(new GraspGencan()).seed(1);
        Run costly = Thalweg.of(flat.costly().build()).method(new GraspGencan()).seed(1);

        // The first start sets the best, and the rule is tested between rounds that grow by a quarter.
        assertThat(usual.run().counts().starts()).isBetween(21L, 28L);
        assertThat(costly.run().counts().starts()).isBetween(4L, 7L);
    }

    @Test
    void graspBeginsAtTheCentre() {
        flat(new Grasp()).maxEvaluations(11).run();
        assertThat(points).containsExactly(4., 0., 1., 2., 3., 5., 6., 7., 8., 5., 3.);
    }

    @Test
    void theVariantsWithNoLocalMinimizerStillReachSixDigits() {
        for (Method method : List.of(new Grasp(), new ContinuousGrasp())) {
            for (String improvement : List.of("first", "best")) {
                Result result = Thalweg.minimize(x -> Math.sin(x[0]), Box.cube(1, 0, 6))
                        .method(method)
                        .set("improvement", improvement)
                        .seed(1)
                        .run();
                assertThat(result.x()[0]).isCloseTo(1.5 * Math.PI, within(1e-6));
            }
        }
    }

    @Property(seed = "8", tries = 8)
    void everyWayToChooseAlphaGivesTheSameRunOnAnyThreads(@ForAll Alpha.Rule rule) {
        Objective coupled = x -> Math.sin(3 * x[0] + x[1]) + Math.cos(2 * x[1] - x[2]) * Math.sin(x[2] + x[0]);
        Run run = Thalweg.minimize(coupled, Box.cube(3, -4, 5))
                .method(new ContinuousGraspGencan())
                .set("alpha-rule", rule.name().toLowerCase(Locale.ROOT))
                .maxEvaluations(30_000)
                .seed(1);
        Result alone = run.threads(1).run();
        Result shared = run.threads(4).run();

        assertThat(alone.f()).isCloseTo(-2, within(1e-8));
        assertThat(shared.counts()).isEqualTo(alone.counts());
        assertThat(shared.x()).isEqualTo(alone.x());
    }

    @Test
    void senselessOptionsAreRefusedBeforeAnyEvaluation() {
        Run run = Thalweg.minimize(this::constant, RANGE).method(new Grasp());
        refuses(run.set("alpha", 0.5).set("alpha-rule", "reactive"), "alpha has no effect");
        refuses(run.set("step", 1).set("divisions", 5), "both set the first step");
        refuses(run.set("step", 1e-9), "too many to scan");
        refuses(run.set("min-step", 1), "above the first step of 0.4");
        assertThat(points).isEmpty();
    }

    private static void refuses(Run run, String reason) {
        assertThatThrownBy(run::run).isInstanceOf(InvalidInputException.class).hasMessageContaining(reason);
    }

    private Run flat(Method method) {
        return Thalweg.minimize(this::constant, RANGE)
                .method(method)
                .set("step", 1)
                .seed(1);
    }

    private double constant(double[] x) {
        points.add(x[0]);
        return 1;
    }

    private class Stay implements LocalMinimizer {
        @Override
        public String id() {
            return "stay";
        }

        @Override
        public String description() {
            return "Notes the values since the last search, and returns its start";
        }

        @Override
        public LocalResult minimize(Evaluator evaluator, Descent descent, Settings settings) {
            costs.add(points.size());
            points.clear();
            return LocalResult.of(descent.start(), 1, LocalResult.Ending.CONVERGED, 0);
        }
    }
}
