package dev.thalweg.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.api.Box;
import dev.thalweg.api.Objective;
import dev.thalweg.api.Problem;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

class GradientCheckTest {
    private static GradientCheck check(double offset, BiConsumer<double[], double[]> gradient) {
        return GradientCheck.of(Problem.builder(Box.cube(2, -3, 3))
                .variableNames("x", "y")
                .objective(Objective.withGradient(x -> offset + x[0] * x[0] + x[1] * x[1], gradient))
                .build());
    }

    private static BiConsumer<double[], double[]> withFactorOnY(double factor) {
        return (x, g) -> {
            g[0] = 2 * x[0];
            g[1] = 2 * x[1] * factor;
        };
    }

    @Test
    void aWrongSignIsNamedWithBothValues() {
        GradientCheck check = check(0, withFactorOnY(-1));
        assertThat(check.mismatches()).singleElement().satisfies(mismatch -> {
            assertThat(mismatch.variable()).isEqualTo("y");
            assertThat(mismatch.given()).isEqualTo(-2 * mismatch.x()[1]);
            assertThat(mismatch.estimate()).isCloseTo(2 * mismatch.x()[1], within(1e-8));
        });
        assertThat(check.toString()).contains("y: given");
    }

    @Test
    void smallErrorsAndNaNsAreFound() {
        assertThat(check(0, withFactorOnY(1.001)).passed()).isFalse();
        assertThat(check(0, withFactorOnY(Double.NaN)).passed()).isFalse();
    }

    @Test
    void aRightGradientRaisesNoAlarmEvenUnderALargeOffset() {
        assertThat(check(0, withFactorOnY(1)).passed()).isTrue();
        assertThat(check(1e13, withFactorOnY(1)).passed()).isTrue();
    }
}
