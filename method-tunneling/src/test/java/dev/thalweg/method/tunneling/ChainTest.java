package dev.thalweg.method.tunneling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.api.Box;
import dev.thalweg.api.Method;
import dev.thalweg.api.Objective;
import dev.thalweg.api.Problem;
import dev.thalweg.api.ProblemBuilder;
import dev.thalweg.engine.Listener;
import dev.thalweg.engine.Result;
import dev.thalweg.engine.Run;
import dev.thalweg.engine.SearchRecord;
import dev.thalweg.engine.Thalweg;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChainTest {
    private static final Objective RASTRIGIN = x -> Arrays.stream(x)
            .map(v -> v * v + 10 - 10 * Math.cos(2 * Math.PI * v))
            .sum();

    @Test
    void eachSearchOfAChainStartsUnderTheMinimumBefore() {
        for (Method method : List.of(new LissajousTunneling(), new PoleTunneling())) {
            List<SearchRecord> searches = new ArrayList<>();
            Result result = Thalweg.minimize(RASTRIGIN, Box.cube(2, -4, 5))
                    .method(method)
                    .seed(1)
                    .maxLocalSearches(200) // Poles make the last hop to the origin in about one chain of six.
                    .listener(new Listener() {
                        @Override
                        public void onLocalSearch(SearchRecord search) {
                            searches.add(search);
                        }
                    })
                    .run();

            assertThat(result.f()).isLessThan(1e-9);
            assertThat(result.counts().starts()).isLessThan(125);
            for (int k = 1; k < searches.size(); k++) {
                if (searches.get(k).trial() == searches.get(k - 1).trial()) {
                    assertThat(RASTRIGIN.value(searches.get(k).start()))
                            .isLessThan(searches.get(k - 1).f());
                }
            }
        }
    }

    @Test
    void stopsSoonerOnACostlyObjective() {
        ProblemBuilder flat = Problem.builder(Box.cube(1, 0, 1)).objective(x -> 1);
        Run usual = Thalweg.of(flat.build()).method(new LissajousTunneling()).seed(1);
        Run costly = Thalweg.of(flat.costly().build())
                .method(new LissajousTunneling())
                .seed(1);

        // The first start sets the best, and the rule is tested between rounds that grow by a quarter.
        assertThat(usual.run().counts().starts()).isBetween(51L, 65L);
        assertThat(costly.run().counts().starts()).isBetween(4L, 7L);
    }

    @Test
    void aProblemWithBlocksIsTunneledOneBlockAtATime() {
        assertThat(movedVariables(Run::run)).containsExactly("01", "23", "45", "01");
        assertThat(movedVariables(run -> run.set("block", 4).run())).containsExactly("0123", "45", "0123", "45");
        assertThat(movedVariables(run -> run.set("block", 0).run())).containsOnly("012345");
    }

    /** On a flat function the search stays at its start, and the last four values are those of the four candidates. */
    private static List<String> movedVariables(Function<Run, Result> start) {
        List<double[]> points = new ArrayList<>();
        Problem pairs = new Problem() {
            @Override
            public Box box() {
                return Box.cube(6, 0, 1);
            }

            @Override
            public Objective newObjective() {
                return Objective.withGradient(x -> points.add(x.clone()) ? 1 : 0, (x, g) -> Arrays.fill(g, 0));
            }

            @Override
            public int blockSize() {
                return 2;
            }
        };
        Result result = start.apply(Thalweg.of(pairs)
                .method(new LissajousTunneling())
                .set("candidates", 4)
                .maxLocalSearches(1)
                .threads(1)
                .seed(1));
        return points.subList(points.size() - 4, points.size()).stream()
                .map(x -> IntStream.range(0, 6)
                        .filter(i -> x[i] != result.x()[i])
                        .mapToObj(Integer::toString)
                        .collect(Collectors.joining()))
                .toList();
    }
}
