package dev.thalweg.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.thalweg.problems.packing.Pack;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that earlier releases saved must open whole. The fixtures, named by format version, are never made again. */
class StoredFormatsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"solve", "model", "fit", "pack"})
    void versionOneOpensWholeAndGoesOn(String kind) throws IOException {
        Path saved = folder.resolve("saved");
        Cli.copyFixture("saved-" + kind + "-1", saved);
        JsonNode stored =
                new ObjectMapper().readTree(saved.resolve("result.json").toFile());

        Cli opened = Cli.run("resume", saved, "--json");
        assertThat(opened.status()).as(opened.err()).isZero();
        List<String> fields = kind.equals("pack")
                ? List.of("count", "seed", "status")
                : List.of("f", "x", "counts", "minima", "seed", "status");
        for (String field : fields) {
            assertThat(opened.json().get(field)).as(field).isNotNull().isEqualTo(stored.get(field));
        }

        JsonNode extended =
                Cli.run("resume", saved, "--max-evals", 20_000, "--json").json();
        if (kind.equals("pack")) {
            assertThat(opened.json().get("radius").asDouble())
                    .isCloseTo(stored.get("radius").asDouble(), within(1e-12));
            assertThat(extended.get("radius").asDouble())
                    .isGreaterThanOrEqualTo(stored.get("radius").asDouble() - 1e-12);
        } else {
            assertThat(extended.at("/counts/values").asInt()
                            + extended.at("/counts/gradients").asInt())
                    .isEqualTo(20_000);
            assertThat(extended.get("f").asDouble())
                    .isLessThanOrEqualTo(stored.get("f").asDouble());
        }
    }

    @Test
    void aPackingSavedFromJavaResumesAsAPacking() {
        Pack.inBox(1, 1)
                .count(7)
                .newRun()
                .seed(1)
                .maxEvaluations(2000)
                .saveTo(folder)
                .run();
        assertThat(Cli.run("resume", folder, "--json").json().get("centers")).hasSize(7);
    }
}
