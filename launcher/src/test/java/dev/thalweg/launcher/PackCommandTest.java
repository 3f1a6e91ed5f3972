package dev.thalweg.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class PackCommandTest {
    private static Cli pack(String line, Object... more) {
        return Cli.run(Stream.concat(Stream.of(("pack " + line).split(" ", -1)), Stream.of(more))
                .toArray());
    }

    @Test
    void fourUnitCirclesFillAFourByFourBox() {
        JsonNode json = pack("--box 4x4 --radius 1 --seed 5 --json").json();
        assertThat(json.get("centers").toString()).isEqualTo("[[1.0,1.0],[3.0,1.0],[1.0,3.0],[3.0,3.0]]");
        assertThat(json.get("count").asInt()).isEqualTo(4);
        assertThat(json.get("radius").asDouble()).isEqualTo(1);
        assertThat(json.get("seed").asInt()).isEqualTo(5);
        assertThat(json.get("status").asText()).isEqualTo("completed");
        assertThat(json.get("seconds").isNumber()).isTrue();
    }

    @Test
    void printsTheCountTheDensityAndTheGain() {
        Cli cli = pack("--box 1200x800 --radius 102 --target 22 --seed 1");
        // 22·π·102² / 960,000, against four rows of five.
        assertThat(cli.out()).contains("22 circles of radius 102 fit", "74.90%", "10.00% over", "holds 20");
        assertThat(cli.status()).isZero();
    }

    @Test
    void circlesThatDoNotFitAreAnAnswerAndNoFailure() {
        Cli cli = pack("--circle 1 --radius 2 --count 3 --json");
        assertThat(cli.status()).isZero();
        assertThat(cli.json().get("fits").asBoolean()).isFalse();
        assertThat(cli.json().get("centers")).isEmpty();
    }

    @Test
    void savesCentresAndADrawingAndResumes(@TempDir Path folder) throws Exception {
        pack("--box 2x3 --count 11 --gap 0.1 --seed 1 --max-evals 10 --out", folder);
        JsonNode json =
                Cli.run("resume", folder, "--max-evals", 20_000, "--json").json();
        List<String> rows = Files.readAllLines(folder.resolve("centers.csv"));
        NodeList circles = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("packing.svg").toFile())
                .getElementsByTagName("circle");

        assertThat(json.get("gainOverLattice").asDouble()).isPositive();
        assertThat(rows).hasSize(12).startsWith("x,y");
        assertThat(circles.getLength()).isEqualTo(11);
        for (int i = 0; i < 11; i++) {
            double y = json.get("centers").get(i).get(1).asDouble();
            assertThat(Double.parseDouble(rows.get(i + 1).split(",", -1)[1])).isEqualTo(y);
            assertThat(Double.parseDouble(((Element) circles.item(i)).getAttribute("cy")))
                    .isCloseTo(y, within(1e-8));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--radius 1 | one container",
                "--box 4x4 --circle 2 --radius 1 | one container",
                "--box 4x4 | --radius",
                "--box 4,4 --radius 1 | 471x196",
                "--box 4xfour --radius 1 | 471x196",
                "--box 4x-4 --radius 1 | height",
                "--box 4x4 --count 2000000 | 100000",
                "--box 4x4 --radius 1 --start 1,1 | --start",
                "--box 4x4 --radius 1 --method basin-hoping | basin-hopping"
            })
    void badInputIsNamed(String line, String cause) {
        Cli cli = pack(line);
        assertThat(cli.status()).isEqualTo(2);
        assertThat(cli.err()).contains(cause);
    }
}
