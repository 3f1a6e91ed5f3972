package dev.thalweg.problems.packing;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thalweg.problems.packing.geometry.Shape;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

class RecheckTest {
    private static final Shape BOX = new Shape.Rectangle(2, 3);

    private static void assertRefused(Shape container, double gap, double... centers) {
        assertThatThrownBy(() -> Recheck.require(container, 1, gap, centers)).hasMessageContaining("recheck");
    }

    @Test
    void passesCirclesThatTouch() {
        Assertions.assertThatCode(() -> Recheck.require(BOX, 1, 0, new double[] {1, 1, 3, 1, 1, 3, 3, 5}))
                .doesNotThrowAnyException();
    }

    @Test
    void catchesEachKindOfFaultJustPastTheTolerance() {
        assertRefused(BOX, 0, 1, 1, 3, 5, 3 - 2e-9, 1);
        assertRefused(BOX, 2e-9, 1, 1, 1, 3);
        assertRefused(BOX, 0, 1, 5 + 2e-9);
        assertRefused(BOX, 0, 1 - 2e-9, 1);
        assertRefused(BOX, 0, Double.NaN, 1);
        assertRefused(new Shape.Disc(2), 0, 0.6, 0.8 + 3e-9);
    }
}
