package dev.thalweg.problems.packing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;

/** Eckard Specht's tables of record radii, which lie outside the project. */
public final class Packomania {
    private Packomania() {}

    /** Returns the radius for each count in the unit {@code square} or {@code circle}, or skips the test. */
    public static Map<Integer, Double> radii(String container) throws IOException {
        Path root = Path.of(System.getProperty("thalweg.root", ".."));
        Path file = root.resolve("../shared/reference/packomania-" + container + ".tsv");
        assumeTrue(Files.exists(file), "Packomania's table is not at " + file);
        return Files.readAllLines(file).stream()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.split("\t", -1))
                .collect(Collectors.toMap(cells -> Integer.valueOf(cells[0]), cells -> Double.valueOf(cells[1])));
    }
}
