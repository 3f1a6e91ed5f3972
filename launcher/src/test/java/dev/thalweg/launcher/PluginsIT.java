package dev.thalweg.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginsIT {
    @TempDir
    static Path folder;

    private static Path plugins;

    @BeforeAll
    static void buildPlugins() throws IOException {
        plugins = Files.createDirectory(folder.resolve("plugins"));
        build("my-native-plugin.jar", "plain", "plain", "", false);
        build("modular.jar", "modular", "modular", "", true);
        build("second-copy.jar", "twin", "plain", "", false);
        build(
                "throwing.jar",
                "throwing",
                "throwing",
                "static { if (true) { throw new IllegalStateException(\"no licence\"); } }",
                false);
        build(
                "throwing-module.jar",
                "failing",
                "failing",
                "public Plugin() { throw new IllegalStateException(\"no key\"); }",
                true);
        Files.writeString(plugins.resolve("broken.jar"), "not a zip");
        try (Stream<Path> jars = Files.list(Installation.HOME.resolve("lib"))) {
            Files.copy(
                    jars.filter(jar -> jar.toString().contains("thalweg-api"))
                            .findFirst()
                            .orElseThrow(),
                    plugins.resolve("stray-api.jar"));
        }
    }

    /** A modular plugin is declared in its descriptor alone, and a plain one in its services file alone. */
    private static void build(String jar, String name, String id, String extra, boolean modular) throws IOException {
        Path classes = Files.createDirectories(folder.resolve(name + "/META-INF/services"))
                .getParent()
                .getParent();
        Path source = Files.writeString(classes.resolve("Plugin.java"), """
                package %s;
                import dev.thalweg.api.*;
                public class Plugin implements Method {
                    %s
                    public String id() { return "%s"; }
                    public String description() { return "A plugin"; }
                    public Data run(Trial trial) { trial.descend(trial.start(trial.index())); return Data.EMPTY; }
                }
                """.formatted(name, extra, id));
        if (modular) {
            Path descriptor = Files.writeString(
                    classes.resolve("module-info.java"),
                    "module " + name
                            + " { requires dev.thalweg.api; requires java.net.http; provides dev.thalweg.api.Method with "
                            + name + ".Plugin; }");
            Installation.tool("javac", "-d", classes, "-p", Installation.HOME.resolve("lib"), source, descriptor);
        } else {
            Files.writeString(classes.resolve("META-INF/services/dev.thalweg.api.Method"), name + ".Plugin\n");
            Installation.tool("javac", "-d", classes, "-cp", Installation.classPath(), source);
        }
        Installation.tool("jar", "--create", "--file", plugins.resolve(jar), "-C", classes, ".");
    }

    private static void assertListed(Cli listed) {
        assertThat(listed.status()).isZero();
        Map<String, String> sources = new HashMap<>();
        for (JsonNode method : listed.json().get("methods")) {
            sources.put(method.get("id").asText(), method.get("source").asText());
        }
        assertThat(sources)
                .containsEntry("plain", "my-native-plugin.jar")
                .containsEntry("modular", "modular.jar")
                .containsKey("multistart");
        assertThat(listed.err().lines())
                .satisfiesExactlyInAnyOrder(
                        line -> assertThat(line).contains("broken.jar"),
                        line -> assertThat(line).contains("throwing.jar", "no licence"),
                        line -> assertThat(line).contains("throwing-module.jar", "no key"),
                        line -> assertThat(line).contains("my-native-plugin.jar", "second-copy.jar"));
    }

    @Test
    void soundPluginsAreListedAndEachFaultIsNamed() throws Exception {
        assertListed(Installation.thalweg(folder, "list", "--json", "--plugins", plugins));
    }

    @Test
    void theSameHoldsOnTheClassPath() {
        assertListed(Cli.run("list", "--json", "--plugins", plugins));
    }

    @Test
    void aPluginRunsAndItsSavedRunFindsItAgain() throws Exception {
        Cli solved = Installation.thalweg(
                folder, "solve", "A.21", "--method", "modular", "--plugins", "plugins", "--seed", 1, "--out", "saved");
        assertThat(solved.out()).contains("-1.031628453");
        Cli resumed = Installation.thalweg(folder.resolve("saved"), "resume", ".", "--max-local", 500, "--json");
        assertThat(resumed.json().at("/counts/localSearches").asInt()).isEqualTo(500);
    }
}
