package org.hpz.cli.model;

import static org.hpz.cli.Run.hpz;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hpz.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
    private static final String WALK = """
            states: [x]
            initial: {box: {x: [0, 1]}}
            parameters: {gain: [1, 2]}
            inputs: {u: [0, 1]}
            modes:
              - {name: '=up', when: x < 2, next: {x: x + gain*u}}
              - {name: back, when: otherwise, next: {x: 0}}
            steps: 3
            properties: [{name: low, always: x < 3.5}]
            """;

    @TempDir
    Path folder;

    private Path model(String text) throws IOException {
        return Files.writeString(folder.resolve("model.yaml"), text);
    }

    @Test
    void everyRunObeysTheModel() throws IOException {
        JsonNode runs = hpz("simulate", model(WALK), "--runs", 40, "--json")
                .exits(0)
                .json()
                .get("runs");
        assertEquals(40, runs.size());
        for (JsonNode run : runs) {
            double gain = run.at("/parameters/gain").asDouble();
            double x = run.at("/states/0/0").asDouble();
            assertTrue(gain >= 1 && gain <= 2 && x >= 0 && x <= 1);
            for (int step = 0; step < 3; step++) {
                double u = run.at("/inputs/" + step + "/0").asDouble();
                assertTrue(u >= 0 && u <= 1);
                assertEquals(x < 2 ? "=up" : "back", run.at("/modes/" + step).asText());
                x = x < 2 ? x + gain * u : 0;
                assertEquals(x, run.at("/states/" + (step + 1) + "/0").asDouble(), 1e-12);
            }
        }
    }

    @Test
    void theSeedDecidesTheRuns() throws IOException {
        String first =
                hpz("simulate", model(WALK), "--seed", 1, "--csv").exits(0).out();
        assertEquals(first, hpz("simulate", model(WALK), "--seed", 1, "--csv").out());
        assertNotEquals(
                first, hpz("simulate", model(WALK), "--seed", 2, "--csv").out());
    }

    @Test
    void writesCsvBesideTheTable() throws IOException {
        Path csv = folder.resolve("runs.csv");
        Run run = hpz("simulate", model(WALK), "--runs", 1, "--out", csv).exits(0);
        assertTrue(run.out().contains("run 0, gain = 1.5"), run.out());
        assertEquals(
                List.of(
                        "run,step,x,gain,u,mode",
                        "0,0,0.5,1.5,0.5,'=up",
                        "0,1,1.25,1.5,0.5,'=up",
                        "0,2,2,1.5,0.5,back",
                        "0,3,0,1.5,,"),
                Files.readAllLines(csv));
    }

    @Test
    void showsTheRealTrajectoryAndWarnsOfOverflow() throws IOException {
        Path file = model("states: [x, y]\ninitial: {point: [0.1, 1.0000001]}\nnext: {x: 11*x - 1, y: y^2}\nsteps: 40");
        JsonNode result = hpz("simulate", file, "--runs", 1, "--json").exits(0).json();
        assertEquals(0.1, result.at("/runs/0/states/32/0").asDouble());
        assertEquals("run 0: step 33 overflows", result.at("/warnings/0").asText());
    }

    @Test
    void refusesBadOptionsAndModels() throws IOException {
        hpz("simulate", model(WALK), "--runs", 0).refuses("--runs");
        hpz("simulate", model(WALK), "--runs", 1_000_000).refuses("--runs", "at most");
        hpz("simulate", model(WALK), "--csv", "--json").refuses("--csv");
        hpz("simulate", model(WALK), "--seed", 1, "--replay", "result.json").refuses("--seed");
        hpz("simulate", model(WALK), "--replay", folder.resolve("none.json")).refuses("none.json");
        hpz("simulate", model(WALK.replace("x: 0}", "x: log(2 - x)}"))).refuses("model.yaml:7", "log(2 - x)", "step 2");
    }

    @Test
    void confirmsWhatVerifyFound() throws IOException {
        Path result = folder.resolve("result.json");
        hpz("verify", model(WALK), "--out", result).exits(1);
        JsonNode run = hpz("simulate", model(WALK), "--replay", result, "--json")
                .exits(0)
                .json()
                .at("/runs/0");
        assertEquals("confirmed", run.get("status").asText());
        assertTrue(run.get("states").get(run.get("states").size() - 1).get(0).asDouble() >= 3.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 | confirmed | 1 | 2 | 1/4 | =up
            2 | does not break | 1 | 2 | 0.249999999999999999999999 | =up
            2 | initial set | 1.000000000000000000000001 | 2 | 0.25 | =up
            2 | initial set | 1 | 2.1 | 0.25 | =up
            2 | input of step 0 | 1 | 2 | -0.1 | =up
            2 | guard of mode '=up' fails at step 1 | 1 | 2 | 0.5 | =up
            2 | guard of mode 'back' fails at step 0 | 1 | 2 | 0.25 | back
            2 | unknown mode | 1 | 2 | 0.25 | bak
            2 | not a number | 1 | 2 | log(0) | =up
            3 | undecided | 1 | 2 | sqrt(2)^2/8 | =up
            """)
    void judgesAnEditedCounterexample(int exit, String words, String start, String gain, String input, String mode)
            throws IOException {
        JsonNode result = hpz("verify", model(WALK), "--json").exits(1).json();
        String edited = "{\"step\": 2, \"initial\": [" + start + "], \"parameters\": {\"gain\": " + gain
                + "}, \"inputs\": [[\"" + input + "\"], [1]], \"modes\": [\"" + mode + "\", \"=up\"]}";
        ((ObjectNode) result.at("/properties/0")).put("counterexample", "EDITED");
        Path file = Files.writeString(
                folder.resolve("result.json"), result.toString().replace("\"EDITED\"", edited));
        Run run = hpz("simulate", model(WALK), "--replay", file).exits(exit);
        assertTrue((run.out() + run.err()).contains(words), run.out() + run.err());
    }
}
