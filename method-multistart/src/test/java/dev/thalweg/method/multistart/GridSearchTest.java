package dev.thalweg.method.multistart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.api.Box;
import dev.thalweg.api.InvalidInputException;
import dev.thalweg.engine.Result;
import dev.thalweg.engine.Run;
import dev.thalweg.engine.Thalweg;
import java.util.HashSet;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GridSearchTest {
    private final Recorder recorder = new Recorder();

    @Test
    void aStepRunsFromTheLowerBoundAndKeepsALastPointLostToRounding() {
        Result result = grid(Box.of(new double[] {0, 1, 7}, new double[] {0.3, 1.15, 7}))
                .set("step", 0.1)
                .run();
        assertThat(recorder.points).hasSize(8).doesNotHaveDuplicates();
        assertThat(recorder.points.stream().map(x -> x.get(0)).distinct()).containsExactly(0.0, 0.1, 0.2, 0.3);
        assertThat(result.x()).containsExactly(0.1, 1, 7);
        assertThat(result.reason()).contains("all 8 points");
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1, 1",
        "1, 7, 7",
        "2, 100, 100",
        "2, 109, 100",
        "2, 110, 110",
        "3, 1000, 1000",
        "3, 999, 900",
        "20, 100, 64"
    })
    void takesTheFinestGridThatTheBudgetCovers(int n, int budget, int points) {
        grid(Box.cube(n, -1, 2)).maxEvaluations(budget).run();
        assertThat(recorder.points).hasSize(points).doesNotHaveDuplicates();
    }

    @Test
    void takesAbout100000PointsWithNoBudget() {
        Result result = Thalweg.of("A.21").method(new GridSearch()).run();
        assertThat(result.counts().values()).isEqualTo(316 * 316);
        assertThat(result.f()).isCloseTo(-1.0316, within(1e-3));
    }

    /** The budget equals the grid, so that a point skipped or repeated by any trial would show. */
    @Property(seed = "31", tries = 40)
    void visitsEveryPointOnceOnAnyThreads(
            @ForAll @IntRange(min = 2, max = 60) int side,
            @ForAll @IntRange(min = 1, max = 4) int threads,
            @ForAll @IntRange(min = 1, max = 50) int batch) {
        Recorder calls = new Recorder();
        calls.run(new GridSearch(), Box.cube(2, 1, side))
                .set("step", 1)
                .maxEvaluations((long) side * side)
                .threads(threads)
                .batch(batch)
                .run();
        assertThat(new HashSet<>(calls.points)).hasSize(side * side);
    }

    @Test
    void triesAGivenStartFirstAndLeavesRoomForIt() {
        Result result = grid(Box.cube(1, 0, 1)).start(0.123).maxEvaluations(4).run();
        assertThat(recorder.points).containsExactly(List.of(0.123), List.of(0.0), List.of(0.5), List.of(1.0));
        assertThat(result.f()).isZero();
    }

    @Test
    void refusesAStepThatTheBudgetCannotCover() {
        assertThatThrownBy(() -> grid(Box.cube(2, 0, 1))
                        .set("step", 0.1)
                        .maxEvaluations(120)
                        .run())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("121 points", "covers 120");
        assertThatThrownBy(() -> grid(Box.cube(400, 0, 9)).set("step", 1).run())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("about 1.0E+400 points");
        assertThat(recorder.points).isEmpty();
    }

    private Run grid(Box box) {
        return recorder.run(new GridSearch(), box);
    }
}
