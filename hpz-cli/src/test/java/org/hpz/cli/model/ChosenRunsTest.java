package org.hpz.cli.model;

import static org.hpz.cli.Run.hpz;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChosenRunsTest {
    private static final String PLANT = """
            states: [x]
            initial: {box: {x: [0, 1]}}
            parameters: {gain: [1, 3]}
            inputs: {w: [-1, 1]}
            define: {command: 'clamp(-gain*x, -1, 1)', push: command + w, far: x > 0.7}
            flow: {x: push}
            """;
    private static final String SAMPLED = PLANT + "integrator: {method: rk4, step: 0.1, hold: [command]}\nsteps: 4\n";
    private static final String CONTINUOUS = PLANT + "time: {horizon: 0.4, step: 0.1, hold: [command]}\n";

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void aRunFollowsTheGivenValuesAndShowsItsDefinitions() throws IOException {
        for (String model : List.of(SAMPLED, CONTINUOUS)) {
            JsonNode all = hpz("simulate", file("m.yaml", model), "--start", "x=3/4", "--input", "w=sin(t)", "--json")
                    .exits(0)
                    .json();
            assertEquals(
                    "[\"command\",\"push\",\"far\"]", all.get("definitions").toString());
            assertEquals(1, all.get("runs").size());
            assertFalse(all.get("warnings").toString().contains("as continuous"));
            JsonNode run = all.at("/runs/0");
            double x = 0.75;
            for (int k = 0; k <= 4; k++) {
                double command = Math.max(-1, -2 * x);
                assertEquals(k / 10.0, run.at("/times/" + k).asDouble());
                assertEquals(x, run.at("/states/" + k + "/0").asDouble(), 1e-9);
                assertEquals(command, run.at("/definitions/" + k + "/0").asDouble(), 1e-9);
                assertEquals(k == 4, run.at("/definitions/" + k + "/1").isNull());
                assertEquals(x > 0.7 ? 1 : 0, run.at("/definitions/" + k + "/2").asDouble());
                x += 0.1 * (command + Math.sin(k / 10.0));
            }
        }
    }

    @Test
    void aGivenDecimalIsThatRealNumber() throws IOException {
        Path model = file("m.yaml", "states: [x]\ninitial: {box: {x: [0, 1]}}\nnext: {x: 11*x - 1}\nsteps: 40");
        assertEquals(
                0.1,
                hpz("simulate", model, "--start", "0.1", "--json")
                        .exits(0)
                        .json()
                        .at("/runs/0/states/40/0")
                        .asDouble());
    }

    @Test
    void theTableOfOneRunGivesTheInputsOfAnother() throws IOException {
        Path model = file("m.yaml", SAMPLED);
        Path table = folder.resolve("run.csv");
        String first = hpz("simulate", model, "--input", "w=step/4", "--steps", 3, "--csv", "--out", table)
                .exits(0)
                .out();
        assertEquals(
                first,
                hpz("simulate", model, "--inputs", table, "--csv").exits(0).out());
        JsonNode run = hpz("simulate", model, "--inputs", file("de.csv", "k;w\n0;0,5\n1;2\n"), "--json")
                .exits(0)
                .json();
        assertEquals("[[0.5],[2]]", run.at("/runs/0/inputs").toString());
        assertTrue(run.get("warnings").toString().contains("the inputs of step 1 lie outside"));
    }

    @Test
    void badValuesAreRefused() throws IOException {
        Path model = file("m.yaml", SAMPLED);
        hpz("simulate", model, "--start", "y=1").refuses("--start", "'y'");
        hpz("simulate", model, "--start", "1,2").refuses("2 values");
        hpz("simulate", model, "--start", "x=1", "--start", "x=2").refuses("twice");
        hpz("simulate", model, "--input", "w=x").refuses("--input", "'x'");
        hpz("simulate", model, "--input", "w=1/(step - 2)").refuses("w at step 2");
        hpz("simulate", model, "--inputs", file("a.csv", "1\n2\n")).refuses("a.csv:1", "name");
        hpz("simulate", model, "--inputs", file("b.csv", "w\n1\nabc\n")).refuses("b.csv:3");
        hpz("simulate", model, "--inputs", file("c.csv", "w\n1\n"), "--steps", 2)
                .refuses("1 row");
    }
}
