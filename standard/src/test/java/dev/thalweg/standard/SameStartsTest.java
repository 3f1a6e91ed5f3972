package dev.thalweg.standard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.api.Box;
import dev.thalweg.api.Objective;
import dev.thalweg.api.Point;
import dev.thalweg.engine.Listener;
import dev.thalweg.engine.SearchRecord;
import dev.thalweg.engine.Thalweg;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The thesis compares its methods on common starts (section 5.1), and so do we. */
class SameStartsTest {
    private static final int STARTS = 6;

    private static final List<String> METHODS = List.of(
            "random-search",
            "density-clustering",
            "single-linkage",
            "random-linkage",
            "tunneling-lissajous",
            "tunneling-poles",
            "grasp",
            "grasp-gencan",
            "c-grasp",
            "c-grasp-gencan");

    @Property(seed = "1", tries = 12)
    void theKthStartIsTheSameInEveryMethod(@ForAll @IntRange(min = 1, max = 3) int n, @ForAll long seed) {
        Box box = Box.cube(n, -2, 3);
        List<Point> multistart = new ArrayList<>();
        Thalweg.minimize(x -> 0, box)
                .method("multistart")
                .seed(seed)
                .maxLocalSearches(STARTS)
                .listener(new Listener() {
                    @Override
                    public void onLocalSearch(SearchRecord search) {
                        multistart.add(Point.of(search.start(), 0));
                    }
                })
                .run();
        assertThat(multistart).hasSize(STARTS).doesNotHaveDuplicates();

        for (String method : METHODS) {
            List<Point> expected = new ArrayList<>(multistart);
            if (method.equals("grasp")) {
                expected.set(0, Point.of(box.center(), 0));
            }
            assertThat(firstVisits(method, box, seed, expected)).as(method).isEqualTo(expected);
        }
    }

    /** Returns those of the points that a method evaluates, in the order in which it first does. */
    private static List<Point> firstVisits(String method, Box box, long seed, List<Point> points) {
        Set<Point> visited = new LinkedHashSet<>();
        Objective watched = x -> {
            if (points.contains(Point.of(x, 0))) {
                visited.add(Point.of(x, 0));
            }
            return visited.size() == points.size() ? -1 : 0;
        };
        Thalweg.minimize(watched, box)
                .method(method)
                .seed(seed)
                .target(-1)
                .maxEvaluations(200_000)
                .run();
        return List.copyOf(visited);
    }
}
