package dev.thalweg.launcher;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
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

/** Runs the command line in this process, and keeps what it printed. */
public record Cli(int status, String out, String err) {
    /** The checkout. */
    public static final Path ROOT = Path.of(System.getProperty("thalweg.root", ".."));

    /** Runs one command. Paths and numbers may be given as they are. */
    public static Cli run(Object... arguments) {
        return runWith(false, new Cancellation(), arguments);
    }

    /** Runs one command, perhaps as if on a terminal. */
    public static Cli runWith(boolean terminal, Cancellation cancellation, Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        List<String> words = Arrays.stream(arguments).map(String::valueOf).toList();
        int status = Commands.execute(
                new Invocation(words, new PrintWriter(out), new PrintWriter(err), terminal, cancellation));
        return new Cli(status, out.toString(), err.toString());
    }

    /** Copies a saved run from the test resources, since opening one writes to it. */
    public static void copyFixture(String name, Path copy) throws IOException {
        Path fixture = ROOT.resolve("launcher/src/test/resources").resolve(name);
        try (Stream<Path> files = Files.walk(fixture)) {
            for (Path file : files.toList()) {
                Files.copy(file, copy.resolve(fixture.relativize(file)));
            }
        }
    }

    /** Parses standard output. */
    public JsonNode json() {
        try {
            return new ObjectMapper().readTree(out);
        } catch (JsonProcessingException e) {
            throw new AssertionError("Not JSON: " + this, e);
        }
    }
}
