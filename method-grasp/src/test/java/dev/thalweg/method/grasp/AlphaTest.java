package dev.thalweg.method.grasp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class AlphaTest {
    @Test
    void eachRuleHasTheMeanOfItsDistribution() {
        double[] weights = new double[AlphaRecord.VALUES];
        weights[1] = 3;
        weights[9] = 1;
        assertThat(mean(Alpha.Rule.FIXED, weights)).isCloseTo(0.25, within(1e-12));
        assertThat(mean(Alpha.Rule.UNIFORM, weights)).isCloseTo(1 / 2., within(0.01));
        assertThat(mean(Alpha.Rule.INCREASING, weights)).isCloseTo(2 / 3., within(0.01));
        assertThat(mean(Alpha.Rule.REACTIVE, weights)).isCloseTo((3 * 0.2 + 1) / 4, within(0.01));
    }

    @Test
    void reactiveWeightsFollowTheQualityWhateverItsSign() {
        AlphaRecord record = new AlphaRecord();
        Alpha alpha = new Alpha(Alpha.Rule.REACTIVE, 0, record.weights());
        SplittableRandom random = new SplittableRandom(1);
        for (int use = 0; use < 200; use++) {
            alpha.ledTo(-1000 + alpha.next(random));
        }
        alpha.ledTo(Double.POSITIVE_INFINITY);
        record.addAll(alpha.report());

        assertThat(record.weights())
                .containsExactly(new double[] {1, 0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1}, within(1e-9));
    }

    private static double mean(Alpha.Rule rule, double[] weights) {
        Alpha alpha = new Alpha(rule, 0.25, weights);
        SplittableRandom random = new SplittableRandom(1);
        return DoubleStream.generate(() -> alpha.next(random))
                .limit(20_000)
                .average()
                .orElseThrow();
    }
}
