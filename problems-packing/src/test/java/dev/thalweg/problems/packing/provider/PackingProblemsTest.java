package dev.thalweg.problems.packing.provider;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.api.Box;
import dev.thalweg.api.Problem;
import dev.thalweg.api.ProblemSet;
import dev.thalweg.engine.Result;
import dev.thalweg.engine.Status;
import dev.thalweg.engine.Thalweg;
import dev.thalweg.problems.packing.Pack;
import dev.thalweg.problems.packing.RisingCount;
import dev.thalweg.testkit.ProblemSetContract;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PackingProblemsTest extends ProblemSetContract {
    @Override
    protected ProblemSet problemSet() {
        return new PackingProblems();
    }

    @Override
    protected List<Problem> problems() {
        List<Problem> problems = new ArrayList<>(problemSet().problems());
        problems.add(RisingCount.of(problems.get(0)).orElseThrow().firstStage());
        problems.add(Pack.inBox(9, 13).radius(1).gap(0.1).newRun().problem());
        problems.add(Pack.inCircle(1).count(12).target(0.3).newRun().problem());
        return problems;
    }

    @Test
    void offersThe21InstancesAtTheThesissCounts() {
        assertThat(problemSet().suites().get("packing")).hasSize(21);
        Box box = problemSet().find("packing-3").orElseThrow().box();
        assertThat(box.dimension()).isEqualTo(2 * 126);
        assertThat(box.lower()).containsOnly(14);
        assertThat(box.upper()).startsWith(471 - 14, 196 - 14);
    }

    @Test
    void basinHoppingSolvesAnInstanceByItsMoves() {
        Result result = Thalweg.of("packing-1.5")
                .method("basin-hopping")
                .seed(1)
                .maxLocalSearches(500)
                .target(1e-6)
                .run();
        assertThat(result.status()).isEqualTo(Status.TARGET);
    }
}
