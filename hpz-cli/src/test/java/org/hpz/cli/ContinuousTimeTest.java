package org.hpz.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hpz.reach.Analysis;
import org.hpz.reach.Counterexample;
import org.hpz.reach.Model;
import org.hpz.reach.Models;
import org.hpz.reach.Result;
import org.hpz.reach.ResultFiles;
import org.hpz.reach.StepResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What users get of a model in continuous time: files, tables, pictures and the Java API. */
class ContinuousTimeTest {
    /** Without the push, x is v sin t, whose top lies between the instants 1.2 and 1.8. */
    private static final String SWING = """
            states: [x, v]
            initial: {box: {x: 0, v: [0.9, 1]}}
            inputs: {push: [-0.001, 0.001]}
            flow: {x: v, v: push - x}
            time: {horizon: 1.8, step: 0.6}
            properties: [{name: low, always: x <= 0.99}]
            """;

    @TempDir
    Path folder;

    private Path swing() throws IOException {
        return Files.writeString(folder.resolve("swing.yaml"), SWING);
    }

    @Test
    void aStoredResultKeepsItsTimesAndItsCounterexample() throws IOException {
        Result result = Analysis.of(Models.read(swing())).verify();
        Path file = folder.resolve("result.json");
        ResultFiles.write(result, file);
        JsonNode json = Run.JSON.readTree(file.toFile());
        assertEquals("1.8", json.at("/steps/3/t").asText());
        assertFalse(json.at("/steps/0").has("between")
                || json.at("/properties/0/counterexample").has("step"));

        Result read = ResultFiles.read(file);
        Counterexample found = read.properties().get(0).counterexample();
        assertEquals(result.properties().get(0).counterexample(), found);
        assertTrue(Math.sin(Double.parseDouble(found.time())) > 0.988, found.time());
        assertTrue(read.steps().get(3).span().outer().get(0).contains(1));
        assertEquals(0.6, read.steps().get(1).span().time());
    }

    @Test
    void tablesAndPlotsShowTheTimeAndWhatLiesBetweenTheInstants() throws IOException {
        Path csv = folder.resolve("bounds.csv");
        String table = Run.hpz("reach", swing(), "--out", csv).exits(0).out();
        assertTrue(
                table.startsWith("time") && table.lines().anyMatch(line -> line.matches("all .*, 1\\.00\\d*].*")),
                table);
        List<String> last = List.of(Files.readAllLines(csv).get(7).split(","));
        assertTrue(Double.parseDouble(last.get(3)) < 0.99 && Double.parseDouble(last.get(9)) > 1, last::toString);

        Path picture = folder.resolve("tube.svg");
        Run.hpz("plot", swing(), "--kind", "time", "--out", picture).exits(0);
        assertTrue(Files.readString(picture).contains("at all times"));
    }

    /** The ball lands at t = 1 with the speed 10, and leaves with half of that. */
    @Test
    void theBuilderMakesAModelWithAJump() {
        Model ball = Models.builder()
                .states("h", "v")
                .initial("h", 5, 5)
                .initial("v", 0, 0)
                .flow("h", "v")
                .flow("v", "-10")
                .jump("bounce", "h <= 0 and v < 0", jump -> jump.next("v", "-0.5*v"))
                .time("1.5", "0.75")
                .alwaysDuring("low", "h <= 1.3", "1", "1.5")
                .build();
        StepResult last = Analysis.of(ball).reach().steps().get(2);
        assertEquals(1.25, last.outer().get(0).upper(), 1e-3);
        assertEquals(-10, last.span().outer().get(1).lower(), 0.1);
        assertEquals(
                "SAFE", Analysis.of(ball).verify().properties().get(0).verdict().name());
    }
}
