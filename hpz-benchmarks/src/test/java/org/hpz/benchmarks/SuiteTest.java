package org.hpz.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.reach.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SuiteTest {
    private static final Path SOURCES = Path.of("src/main/resources/org/hpz/benchmarks/suite");

    @TempDir
    Path folder;

    @Test
    void theIndexNamesEveryFile() {
        assertEquals(Set.of(SOURCES.toFile().list()), Set.copyOf(Suite.BuiltIn.FIRST.files()));
        assertEquals(
                Set.of(SOURCES.resolveSibling("frontier").toFile().list()), Set.copyOf(Suite.BuiltIn.FRONTIER.files()));
    }

    @Test
    void everyBuiltInModelHasAttainedBoxesThatFitIt() {
        for (Suite.BuiltIn builtIn : Suite.BuiltIn.values()) {
            checkModels(builtIn);
        }
    }

    private static void checkModels(Suite.BuiltIn builtIn) {
        Path first;
        try (Suite suite = new Suite()) {
            suite.addBuiltIn(builtIn);
            first = suite.benchmarks().get(0).file();
            for (Benchmark benchmark : suite.benchmarks()) {
                benchmark.attained().orElseThrow().checkFits(Models.read(benchmark.file()));
                assertEquals(
                        builtIn == Suite.BuiltIn.FRONTIER, benchmark.targets().isPresent());
            }
        }
        assertFalse(Files.exists(first.getParent()));
    }

    @Test
    void theNetworkModelIsTheExample() throws IOException {
        for (String name : List.of("balance.yaml", "balance.onnx")) {
            assertEquals(-1, Files.mismatch(SOURCES.resolve(name), Path.of("../examples/network", name)), name);
        }
    }

    @Test
    void aGeneratedPlatoonOfTwentyIsTheSuitesOwn() throws IOException {
        List<String> own = Files.readAllLines(SOURCES.resolve("platoon.yaml"));
        assertEquals(
                own.subList(2, own.size()), Platoon.model(20).lines().skip(2).toList());
    }

    @Test
    void takesTheModelsOfAFolderAndNamesWhatItLeavesOut() throws IOException {
        Suite.exportPlatoon(folder, 1);
        Files.writeString(folder.resolve("damaged.yml"), "states: [x");
        Path set = Files.writeString(folder.resolve("start.yaml"), "box: [[0, 1]]");
        List<Path> skipped = new ArrayList<>();
        try (Suite suite = new Suite()) {
            suite.add(folder, skipped::add);
            assertEquals(
                    List.of("damaged", "platoon-1"),
                    suite.benchmarks().stream().map(Benchmark::name).toList());
        }
        assertEquals(List.of(set), skipped);
    }

    @Test
    void anExportReplacesNoEditedFile() throws IOException {
        Path edited = Files.writeString(folder.resolve("sir.yaml"), "mine");
        assertThrows(InputException.class, () -> Suite.export(Suite.BuiltIn.FIRST, folder));
        assertEquals("mine", Files.readString(edited));
    }

    @Test
    void scoresTheWorstStepAndTheLast() {
        Attained attained = new Attained(
                "",
                List.of("x"),
                List.of(List.of(Interval.of(0, 2)), List.of(Interval.of(0, 4))),
                List.of(),
                List.of(0.0));
        assertEquals(
                new Score(true, 1.5, 1.25),
                attained.score(List.of(List.of(Interval.of(-1, 2)), List.of(Interval.of(0, 5)))));
        assertEquals(new Score(false, 2.0, 2.0), attained.score(List.of(List.of(Interval.of(0.5, 4.5)))));
    }
}
