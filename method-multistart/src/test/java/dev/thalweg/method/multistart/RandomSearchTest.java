package dev.thalweg.method.multistart;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.api.Box;
import dev.thalweg.api.Data;
import dev.thalweg.api.Method;
import dev.thalweg.api.Trial;
import dev.thalweg.engine.Result;
import dev.thalweg.engine.Status;
import dev.thalweg.engine.Thalweg;
import java.util.HashSet;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RandomSearchTest {
    private static final Box BOX = Box.cube(2, -1, 2);

    @Property(seed = "32", tries = 30)
    void evaluatesTheStartsThatEveryMethodShares(
            @ForAll @IntRange(min = 1, max = 3000) int budget, @ForAll @IntRange(min = 1, max = 4) int threads) {
        Recorder actual = new Recorder();
        Recorder expected = new Recorder();
        Result result = actual.run(new RandomSearch(), BOX)
                .maxEvaluations(budget)
                .threads(threads)
                .run();
        expected.run(new OnePointATrial(), BOX).maxEvaluations(budget).run();
        assertThat(actual.points).hasSize(budget);
        assertThat(new HashSet<>(actual.points)).isEqualTo(new HashSet<>(expected.points));
        assertThat(result.counts().starts()).isEqualTo(budget);
    }

    @Test
    void triesAGivenStartFirst() {
        assertThat(new Recorder()
                        .run(new RandomSearch(), BOX)
                        .start(0.123, 0.123)
                        .maxEvaluations(1)
                        .run()
                        .f())
                .isZero();
    }

    @Test
    void stopsWhenItsPatienceRunsOut() {
        Result result = Thalweg.minimize(x -> 1, BOX)
                .method(new RandomSearch())
                .set("patience", 1000)
                .run();
        assertThat(result.status()).isEqualTo(Status.STOPPING_RULE);
        assertThat(result.counts().values()).isBetween(1001L, 1251L);
    }

    private static final class OnePointATrial implements Method {
        @Override
        public String id() {
            return "one-point";
        }

        @Override
        public String description() {
            return "Evaluates the start of each trial's index";
        }

        @Override
        public Data run(Trial trial) {
            trial.evaluator().value(trial.start(trial.index()));
            return Data.EMPTY;
        }
    }
}
