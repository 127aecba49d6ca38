package org.hpz.cli.sweep;

import static org.hpz.cli.Run.hpz;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Verdict;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The model is safe just where {@code top * gain^2 <= 2}. */
class SweepTest {
    @TempDir
    Path folder;

    private Path model;

    @BeforeEach
    void writeModel() throws IOException {
        model = Files.writeString(folder.resolve("growth.yaml"), """
                states: [x]
                initial: {box: {x: [0, top]}}
                parameters: {gain: 1, top: 1}
                next: {x: gain*x}
                steps: 2
                properties: [{name: "=<b>", always: x <= 2}]
                """);
    }

    @Test
    void aGridHasARowForEachPoint() throws IOException {
        Path table = folder.resolve("grid.csv");
        Path report = folder.resolve("grid.html");
        hpz("sweep", model, "--vary", "gain=-1.5:1.5:1.6", "--vary", "x=[0, 0.5],1", "--out", table, "--plot", report)
                .exits(0);
        assertEquals(
                List.of(
                        "gain,x,'=<b>",
                        "-1.5,\"[0, 0.5]\",safe",
                        "-1.5,1,unsafe",
                        "0,\"[0, 0.5]\",safe",
                        "0,1,safe",
                        "1.5,\"[0, 0.5]\",safe",
                        "1.5,1,unsafe"),
                Files.readAllLines(table).stream()
                        .map(line -> line.substring(0, line.lastIndexOf(',')))
                        .toList());
        assertTrue(Files.readString(report).contains("=&lt;b&gt;"));
        assertFalse(Files.readString(report).contains("=<b>"));
    }

    @Test
    void aBisectionBracketsTheTrueBorderAtEachPoint() {
        JsonNode sweep = hpz(
                        "sweep", model, "--vary", "top=0.25,1", "--bisect", "gain=1:3", "--precision", 0.001, "--json")
                .exits(0)
                .json();
        assertEquals(2, sweep.get("borders").size());
        for (JsonNode border : sweep.get("borders")) {
            JsonNode below = sweep.get("runs").get(border.get("below").asInt()).get("values");
            double above = sweep.get("runs")
                    .get(border.get("above").asInt())
                    .at("/values/1")
                    .asDouble();
            double truth = Math.sqrt(2 / below.get(0).asDouble());
            assertTrue(
                    below.get(1).asDouble() < truth
                            && truth < above
                            && above - below.get(1).asDouble() <= 0.00101,
                    border::toString);
        }
    }

    @Test
    void aStretchOfUnknownGetsBothBorders() {
        List<SweepRun> runs = BorderSearch.run(
                List.of("0", "1"),
                new BigDecimal("0.01"),
                value -> {
                    double x = Double.parseDouble(value);
                    Verdict verdict = x <= 0.3 ? Verdict.SAFE : x <= 0.6 ? Verdict.UNKNOWN : Verdict.UNSAFE;
                    return new SweepRun(
                            List.of(value),
                            List.of(new PropertyResult("p", verdict, null, null, null, null)),
                            true,
                            0,
                            null);
                },
                () -> false);
        List<BorderSearch.Border> borders = BorderSearch.borders(runs);
        assertEquals(2, borders.size());
        assertEquals(0.295, Double.parseDouble(borders.get(0).below().lastValue()), 0.0051);
        assertEquals(0.605, Double.parseDouble(borders.get(1).above().lastValue()), 0.0051);
    }

    @Test
    void endsWithOneVerdictAreNoAnswer() {
        assertTrue(hpz("sweep", model, "--bisect", "gain=2:3").exits(3).out().contains("same verdict"));
    }

    @Test
    void aRefusedValueCostsNoOtherRow() {
        JsonNode runs = hpz("sweep", model, "--vary", "top=1,-1,3", "--json", "--plot", folder.resolve("p.svg"))
                .exits(2)
                .json()
                .get("runs");
        assertEquals(
                List.of("safe", "unknown", "unsafe"),
                runs.valueStream().map(run -> run.get("verdict").asText()).toList());
        assertTrue(runs.get(1).has("error"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --vary   | gain=1:2        | FROM:STEP:TO
            --vary   | gain=1,,2       | NAME=A,B,C
            --vary   | gain=1:-1:2     | do not lead
            --vary   | gain=0:1e-9:1   | limit
            --vary   | gian=1,2        | did you mean 'gain'
            --bisect | gain=2:1        | rising
            --set    | gain=1          | needs --vary
            """)
    void badOptionsAreRefused(String option, String value, String words) {
        hpz("sweep", model, option, value).refuses(words);
    }
}
