package dev.thalweg.engine;

import static dev.thalweg.engine.Samples.assertSame;
import static dev.thalweg.engine.Samples.run;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thalweg.api.Box;
import dev.thalweg.api.InvalidInputException;
import dev.thalweg.api.Runner;
import dev.thalweg.api.Settings;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class ClusterTest {
    /** Sends a serialized job to nowhere, and answers in reverse order. */
    static final class Loopback extends Samples.Named implements Runner {
        @Override
        public Connection connect(Settings settings, List<Path> classPath) {
            return new Connection() {
                @Override
                public void execute(Job job, List<byte[]> orders, Consumer<byte[]> answers, BooleanSupplier stopped) {
                    List<byte[]> reversed = new ArrayList<>(orders);
                    Collections.reverse(reversed);
                    copyOf(job).execute(reversed, stopped).forEach(answers);
                }

                @Override
                public void close() {}
            };
        }

        private static Job copyOf(Job job) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                out.writeObject(job);
                out.flush();
                return (Job) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
            } catch (IOException | ClassNotFoundException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    private final Cluster cluster = Cluster.of(Samples.CATALOG.with(new Loopback()), "loopback", Map.of());

    @Test
    void aClusterGivesTheLocalResult() {
        Run named = run(Samples.CATALOG.problem("rastrigin"))
                .method("hops")
                .set("tolerance", 1e-3)
                .start(1, 2, 3)
                .within(Box.cube(3, -2, 4))
                .batch(5)
                .maxEvaluations(9000);
        assertSame(named.on(cluster).run(), named.run());
        Run staged = run(new Samples.Growing(1)).method("hops");
        assertSame(staged.on(cluster).run(), staged.run());
    }

    @Test
    void aLambdaCannotTravel() {
        assertThatThrownBy(run(x -> 0, Samples.BOX).on(cluster)::run)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("recipe");
    }
}
