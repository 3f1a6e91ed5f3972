package dev.thalweg.problems.packing.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.problems.packing.Packomania;
import java.io.IOException;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CountBoundTest {
    @Property(seed = "8", tries = 500)
    void noLatticeBeatsTheBound(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        // Whole and half lengths are the exact fits, where an error of one would show.
        double a = random.nextBoolean() ? random.nextInt(20) / 2.0 : random.nextDouble(10);
        double b = random.nextBoolean() ? random.nextInt(8) / 2.0 : random.nextDouble(4);
        Shape region = random.nextInt(4) == 0 ? new Shape.Disc(b) : new Shape.Rectangle(a, b);
        assertThat(Lattice.best(region, 1e-10).count())
                .isBetween(
                        Lattice.plain(region, 1e-10).count(),
                        CountBound.of(region).count());
    }

    @ParameterizedTest
    @ValueSource(strings = {"square", "circle"})
    void noRecordPackingBeatsTheBound(String table) throws IOException {
        Shape container = table.equals("square") ? new Shape.Rectangle(0.5, 0.5) : new Shape.Disc(1);
        assertThat(Packomania.radii(table)).hasSize(400).allSatisfy((count, radius) -> {
            Shape region = container.inUnitsOf(radius).inset(1);
            assertThat(CountBound.of(region).count()).isGreaterThanOrEqualTo(count);
        });
    }
}
