package dev.thalweg.problems.packing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.engine.Result;
import dev.thalweg.engine.Thalweg;
import dev.thalweg.problems.packing.provider.PackingProblems;
import org.junit.jupiter.api.Test;

class RisingCountTest {
    private final RisingCount experiment = RisingCount.of(
                    new PackingProblems().find("packing-1").orElseThrow())
            .orElseThrow();

    private int countReached(long searches) {
        Result result = Thalweg.of(experiment.firstStage())
                .method("multistart")
                .seed(1)
                .maxLocalSearches(searches)
                .run();
        return experiment.countReached(result.problem(), result.f());
    }

    @Test
    void multistartReachesTheThesissCount() {
        assertThat(countReached(200)).isEqualTo(experiment.thesisCount()).isEqualTo(22);
    }

    @Test
    void aFitInTheLastSearchCounts() {
        assertThat(countReached(3)).isEqualTo(3);
    }
}
