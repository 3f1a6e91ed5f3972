package dev.thalweg.problems.model;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.StreamSupport;

/** Reference data that is kept beside the checkout. */
final class Reference {
    private Reference() {}

    static Path file(String name) {
        Path file = Path.of(System.getProperty("thalweg.root", ".."), "../shared", name);
        assumeTrue(Files.exists(file), "The reference data " + file + " is absent");
        return file;
    }

    static List<JsonNode> entries(String name) throws IOException {
        return StreamSupport.stream(
                        new ObjectMapper().readTree(file(name).toFile()).spliterator(), false)
                .toList();
    }

    static double[] numbers(JsonNode array) {
        return StreamSupport.stream(array.spliterator(), false)
                .mapToDouble(JsonNode::asDouble)
                .toArray();
    }
}
