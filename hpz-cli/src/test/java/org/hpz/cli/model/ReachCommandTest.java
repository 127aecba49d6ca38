package org.hpz.cli.model;

import static org.hpz.cli.Run.hpz;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hpz.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReachCommandTest {
    @TempDir
    Path folder;

    @Test
    void writesTheWitnesses() throws IOException {
        Path model = model("{states: [x], initial: {point: [0]}, inputs: {u: [-1, 2]}, next: {x: x + u}, steps: 1}");
        Path file = folder.resolve("witnesses.json");
        hpz("reach", model, "--witnesses", file).exits(0);
        List<Double> inputs = new ArrayList<>();
        for (JsonNode witness : Run.JSON.readTree(file.toFile()).get("witnesses")) {
            assertEquals(0, witness.at("/initial/0").asDouble(1));
            witness.get("inputs").forEach(step -> inputs.add(step.get(0).asDouble()));
        }
        assertEquals(List.of(-1.0, 2.0), inputs);
    }

    @Test
    void witnessesOverwriteNeitherTheModelNorTheResult() throws IOException {
        Path model = model("{states: [x], initial: {point: [0]}, next: {x: x}, steps: 1}");
        Path out = folder.resolve("out.json");
        hpz("reach", model, "--witnesses", model).refuses("--witnesses", "also uses");
        hpz("reach", model, "--witnesses", out, "--out", out).refuses("--witnesses", "also uses");
    }

    @Test
    void aStateWithoutWidthIsNamedAndDoesNotDrownTheGap() throws IOException {
        Path model = model(
                "{states: [x, z], initial: {box: {x: [0, 1], z: 0}}, next: {x: x, z: sin(x)^2 + cos(x)^2}, steps: 1}");
        String out = hpz("reach", model, "--engine", "direct", "--enclosure", "interval")
                .exits(0)
                .out();
        assertTrue(out.matches("(?s).*gap [0-9.e-]{1,9}% \\(no inner width; z exceeds it by [0-9.]+\\).*"), out);
    }

    @Test
    void anInnerWidthCountsAsAHundredthOfTheGreatest() throws IOException {
        Path model = model("{states: [x], initial: {box: {x: [0, 1]}}, next: {x: abs(x) - sqrt(x^2)}, steps: 1}");
        Object[] words = {"reach", model, "--engine", "direct", "--enclosure", "interval", "--json"};
        JsonNode step = hpz(words).exits(0).json().at("/steps/1");
        double width = step.at("/upper/0").asDouble() - step.at("/lower/0").asDouble();
        words[words.length - 1] = "--all";
        String shown = hpz(words).out().replaceAll("(?s).*gap ([0-9.e+]+)%.*", "$1");
        assertTrue(width > 0.1);
        assertEquals(1, Double.parseDouble(shown) / (100 * width / 0.01), 0.01);
    }

    private Path model(String text) throws IOException {
        return Files.writeString(folder.resolve("model.yaml"), text);
    }
}
