package dev.thalweg.method.grasp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class CandidateListTest {
    /** Whole costs and α in 64ths, so that the threshold can be checked exactly in whole numbers. */
    @Property(seed = "1", tries = 500)
    void holdsExactlyTheCandidatesUnderTheThreshold(
            @ForAll @Size(min = 1, max = 30) List<@IntRange(min = -40, max = 40) Integer> costs,
            @ForAll @IntRange(max = 64) int sixtyFourths) {
        int least = Collections.min(costs);
        int most = Collections.max(costs);
        int[] expected = IntStream.range(0, costs.size())
                .filter(i -> 64 * costs.get(i) <= 64 * least + sixtyFourths * (most - least))
                .toArray();

        assertThat(members(costs.stream().mapToDouble(c -> c).toArray(), sixtyFourths / 64.0))
                .containsExactly(expected);
    }

    @Property(seed = "2", tries = 500)
    void isGreedyAtZeroAndCompleteAtOne(@ForAll @Size(min = 1, max = 20) double[] costs) {
        double least = Arrays.stream(costs).min().orElseThrow();

        assertThat(members(costs, 0))
                .containsExactly(IntStream.range(0, costs.length)
                        .filter(i -> costs[i] == least)
                        .toArray());
        assertThat(members(costs, 1)).hasSize(costs.length);
    }

    @Property(seed = "3", tries = 500)
    void isNeverEmpty(@ForAll @Size(min = 1, max = 6) double[] costs, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Arrays.setAll(costs, i -> random.nextInt(3) == 0 ? Double.POSITIVE_INFINITY : costs[i]);
        double least = Arrays.stream(costs).min().orElseThrow();

        assertThat(Arrays.stream(members(costs, random.nextDouble())).mapToDouble(i -> costs[i]))
                .contains(least);
    }

    @Test
    void anUndefinedCostNeitherJoinsNorStretchesTheList() {
        assertThat(members(new double[] {Double.POSITIVE_INFINITY, 1, 2, 9}, 0.5))
                .containsExactly(1, 2);
    }

    @Test
    void drawsItsMembersEvenly() {
        CandidateList list = new CandidateList(4);
        list.restrict(new double[] {1, 9, 2, 3}, 4, 0.5);
        SplittableRandom random = new SplittableRandom(1);
        double[] shares = new double[4];
        for (int draw = 0; draw < 30_000; draw++) {
            shares[list.draw(random)] += 1 / 30_000.0;
        }
        assertThat(shares).containsExactly(new double[] {1 / 3., 0, 1 / 3., 1 / 3.}, within(0.01));
    }

    private static int[] members(double[] costs, double alpha) {
        CandidateList list = new CandidateList(costs.length);
        list.restrict(costs, costs.length, alpha);
        return IntStream.range(0, list.size()).map(list::get).toArray();
    }
}
