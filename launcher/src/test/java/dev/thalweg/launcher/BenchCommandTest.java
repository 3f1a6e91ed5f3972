package dev.thalweg.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.thalweg.engine.Cancellation;
import dev.thalweg.launcher.cli.Invocation;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BenchCommandTest {
    @TempDir
    Path folder;

    /** Runs {@code bench} with some words, and more arguments that may hold spaces. */
    static Cli bench(String words, Object... more) {
        return Cli.run(Stream.concat(Arrays.stream(("bench " + words).split(" ")), Arrays.stream(more))
                .toArray());
    }

    /** Returns the runs without their times, which differ from one go to the next. */
    static JsonNode runs(Cli cli) {
        assertThat(cli.status()).as(cli.err()).isZero();
        JsonNode runs = cli.json().get("runs");
        runs.forEach(run -> ((ObjectNode) run).remove("seconds"));
        return runs;
    }

    @Test
    void aRunIsTheSolveOfItsSeedOnAnyNumberOfThreads() {
        String words =
                "A.21 A.1 A.21 --methods multistart:local=quasi-newton,random-linkage:sigma=2 --seeds 2 --seed 7 --json";
        JsonNode runs = runs(bench(words + " --threads 1"));
        assertThat(runs(bench(words + " --threads 4"))).isEqualTo(runs);
        assertThat(runs.findValuesAsText("seed")).containsExactly("7", "8", "7", "8", "7", "8", "7", "8");
        JsonNode run = runs.get(3);
        assertThat(run.get("problem").asText()).isEqualTo("A.21");
        assertThat(run.get("method").asText()).isEqualTo("random-linkage:sigma=2");
        assertThat(run.get("success").asBoolean()).isTrue();
        // The six-hump camel's minimum is -1.0316284535.
        String solve = "solve A.21 --method random-linkage --set sigma=2 --seed 8 --max-evals 100000 --json";
        JsonNode solved = Cli.run((Object[]) (solve + " --target -1.0316274219").split(" "))
                .json();
        assertThat(run.get("f")).isEqualTo(solved.get("f"));
        assertThat(run.get("cost").asLong())
                .isEqualTo(solved.at("/countsAtBest/values").asLong()
                        + solved.at("/countsAtBest/gradients").asLong());
    }

    @Test
    void modelFilesMayBeMaximizedOrHaveNoKnownOptimum() throws IOException {
        String model = "var x in [0, 20]\nmaximize x*sin(x)\n";
        // x sin x is highest at the bound, where it is 20 sin 20.
        Path known = Files.writeString(folder.resolve("known.model"), model + "best 18.258905 within 1e-5\n");
        Path open = Files.writeString(folder.resolve("open.model"), model);
        Cli cli = bench("--methods multistart --seeds 1 --max-evals 3000 --json", known, open);
        JsonNode runs = runs(cli);
        assertThat(runs.findValuesAsText("problem")).containsExactly("known.model", "open.model");
        assertThat(runs.findValuesAsText("success")).containsOnly("true");
        assertThat(runs.findValuesAsText("status")).containsExactly("target", "max-evals");
        assertThat(runs.at("/1/cost").asDouble()).isCloseTo(runs.at("/0/cost").asDouble(), within(3.0));
        assertThat(runs.at("/1/localSearches")).isEqualTo(runs.at("/0/localSearches"));
        assertThat(cli.json().at("/problems/1/goal").asDouble()).isCloseTo(20 * Math.sin(20), within(1e-9));
        assertThat(bench("--methods multistart --max-evals 300 --shift-boxes", open))
                .satisfies(text -> assertThat(text.out()).contains("No optimum is known"))
                .satisfies(text -> assertThat(text.err()).contains("not shifted", "open.model"));
    }

    @Test
    void aMethodWithNoLocalSearchesIsLeftOutOfThatMeasure() {
        JsonNode summary = bench("A.21 --methods multistart,random-search --seeds 1 --target 0 --json")
                .json()
                .get("summary");
        assertThat(summary.at("/0/localSearches/efficiency").asDouble()).isOne();
        assertThat(summary.at("/1/successes").asInt()).isOne();
        assertThat(summary.at("/1/localSearches/efficiency").isNull()).isTrue();
    }

    @Test
    void chapterFiveHasEightVariantsAndTwoThousandSearches() {
        Cli cli = bench("A.21 --preset thesis");
        assertThat(cli.out())
                .contains("8 methods on 1 problem, seed 1, with gencan, at most 2,000 local searches a run")
                .contains(
                        "[8] c-grasp-gencan", "efficiency", "robustness", "mean ratio", "By local searches", "By time");
    }

    @Test
    void chapterSixRaisesTheCountAndSetsItBesideTheThesiss() {
        Cli cli = bench("packing-1 --preset thesis --max-local 60 --methods multistart --json");
        JsonNode run = runs(cli).get(0);
        // The thesis fits 22 circles of radius 102 in 1200 x 800, and nobody has fitted 23.
        assertThat(cli.json().at("/problems/0/goal").asInt()).isEqualTo(22);
        assertThat(run.get("count").asInt()).isEqualTo(22);
        assertThat(run.get("success").asBoolean()).isTrue();
        assertThat(run.get("localSearches").asInt()).isBetween(22, 59);
        // Multistart spends a search on each count, where the other two may fit circles by sampling alone.
        assertThat(bench("packing-1 --preset thesis --max-local 3").out())
                .containsPattern("packing-1 +22 +3 +\\d+ +\\d+");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                --seeds 2                                      | The suites are
                thesys                                         | Did you mean 'thesis'
                A.1 --methods auto,multistat                   | Did you mean 'multistart'
                A.1 --methods auto,multistart:sigma=2          | no option 'sigma'
                A.1 --methods random-linkage:sigma=-1          | sigma
                A.1 --methods random-linkage:sigma             | name=value
                A.1 --methods random-linkage:sigma=1,scaled=no | colons before options
                A.1 --methods multistart:local=gencam          | Did you mean 'gencan'
                A.1 --methods multistart:local.tolerence=1     | local.tolerance
                A.1 --methods auto,auto                        | twice
                A.1 --methods random-search --max-local 5      | no local searches
                A.1 --seeds 0                                  | at least 1
                A.1 --seeds 1e9                                | at most 1,000,000 runs
                A.1 --max-evals 0                              | at least 1
                A.1 --threads 0                                | --threads
                A.1 --preset theses                            | Did you mean 'thesis'
                A.1 packing-1 --preset thesis                  | separate commands
                packing-1 --preset thesis --shift-boxes        | neither --shift-boxes
                """)
    void badInputIsRefusedBeforeAnythingIsWritten(String words, String message) {
        Cli cli = bench(words, "--out", folder.resolve("out"));
        assertThat(cli.status()).isEqualTo(2);
        assertThat(cli.err()).contains(message);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void twoFilesOfOneNameAreRefused() throws IOException {
        Path first = Files.writeString(folder.resolve("a.model"), "var x in [0, 1]\nminimize x");
        Path second = Files.writeString(
                Files.createDirectory(folder.resolve("b")).resolve("a.model"), "var x in [0, 1]\nminimize -x");
        assertThat(Cli.run("bench", first, second).err()).contains("Two problems are named 'a.model'");
    }

    @Test
    void ctrlCPrintsWhatIsDoneAfterAProgressLine() {
        Cancellation cancellation = new Cancellation();
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter() {
            @Override
            public void flush() {
                if (toString().contains("1 of 2 runs")) {
                    cancellation.cancel();
                }
            }
        };
        List<String> words = List.of("bench A.21 lj-5 --methods multistart --seeds 1 --time 1m --json".split(" "));
        int status =
                Commands.execute(new Invocation(words, new PrintWriter(out), new PrintWriter(err), true, cancellation));
        Cli cli = new Cli(status, out.toString(), err.toString());
        assertThat(status).isEqualTo(130);
        assertThat(cli.json().get("runs").findValuesAsText("problem")).containsExactly("A.21");
        assertThat(cli.err()).contains("Only 1 of 2 runs finished");
    }
}
