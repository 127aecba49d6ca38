package org.hpz.cli.bench;

import static org.hpz.cli.Run.hpz;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hpz.benchmarks.ArchBenchmark;
import org.hpz.cli.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchCommandTest {
    @TempDir
    Path models;

    @TempDir
    Path out;

    @BeforeEach
    void writeAModel() throws IOException {
        Files.writeString(
                models.resolve("=half.yaml"), "states: [x]\ninitial: {box: {x: [0, 4]}}\nnext: {x: x/2}\nsteps: 1");
        attained(2);
    }

    @Test
    void runsEveryCombinationOnTheBuiltInSuite() {
        JsonNode runs = hpz(
                        "bench",
                        "--model=pwna,unicycle",
                        "--enclosure=taylor:order=3",
                        "--enclosure=taylor",
                        "--tolerance=0.1",
                        "--warm-up=0",
                        "--repeats=1",
                        "--json")
                .exits(0)
                .json()
                .get("runs");
        assertEquals(
                List.of("taylor:order=3", "taylor", "taylor:order=3", "taylor"), runs.findValuesAsText("pipeline"));
        for (JsonNode run : runs) {
            assertTrue(run.get("sound").asBoolean());
            assertEquals(1.05, run.get("ratio").asDouble(), 0.0501);
        }
    }

    @Test
    void exitsWithOneIfAnAttainedStateIsMissed() throws IOException {
        attained(2.001);
        assertTrue(hpz("bench", models).exits(1).out().contains(" NO "));
    }

    @Test
    void exitsWithThreeAfterAFailedRun() throws IOException {
        Files.writeString(models.resolve("bad.yaml"), "states: [x]\nnxet: {x: x}");
        String table = hpz("bench", models).exits(3).out();
        assertTrue(table.contains("1 of 2 runs succeeded") && table.contains("bad.yaml:2"), table);
    }

    /** The controller of the example stands in for the competition's, and also rights this pendulum. */
    @Test
    void setsAVerdictOfArchBesideTheTrueOne() throws IOException {
        Path folder = Files.createDirectories(models.resolve("it's $1").resolve("Single_Pendulum"));
        Files.copy(
                Run.ROOT.resolve("examples/network/balance.onnx"), folder.resolve("controller_single_pendulum.onnx"));
        JsonNode run = hpz("bench", "--arch", folder.getParent(), "--model=single-pendulum", "--json")
                .exits(0)
                .json()
                .at("/runs/0");
        assertEquals("safe", run.get("verdict").asText());
        assertEquals("safe", run.get("trueVerdict").asText());
    }

    @Test
    void archNeedsItsNetworksAndRunsAlone() {
        hpz("bench", "--arch", models).refuses("ACC/controller_5_20.onnx", "ARCH-COMP2025");
        for (ArchBenchmark benchmark : ArchBenchmark.named(List.of())) {
            hpz("bench", "--arch", models, "--model", benchmark.name()).refuses("ARCH-COMP2025");
        }
        hpz("bench", "--arch", models, "--model=dockin").refuses("docking");
        hpz("bench", "--arch", models, "--flows").refuses("--flows");
    }

    @Test
    void estimatesThePlantThroughBothModes() {
        JsonNode run = hpz("bench", "--estimation", "--rows=60", "--tolerance=0.1", "--json")
                .exits(0)
                .json()
                .at("/runs/0");
        assertEquals(60, run.get("rows").asInt());
        assertTrue(run.get("sound").asBoolean() && run.get("contacts").asInt() > 0, run.toString());
        assertEquals(List.of("a", "va", "b", "vb"), run.get("widths").findValuesAsText("state"));
    }

    @Test
    void aControllerThatIsNotVerifiedInTimeExitsWithThree() {
        assertTrue(hpz("bench", "--control", "--timeout=1e-9").exits(3).out().contains("unknown"));
    }

    @Test
    void estimationAndControlRunAlone() {
        hpz("bench", "--estimation", "--control").refuses("--control");
        hpz("bench", "--control", models).refuses("no others");
        hpz("bench", "--control", "--rows=20").refuses("--estimation");
    }

    @Test
    void aNameStaysTextInCsv() throws IOException {
        hpz("bench", models, "--out", out.resolve("runs.csv")).exits(0);
        assertTrue(Files.readAllLines(out.resolve("runs.csv")).get(1).startsWith("'=half,default,tight,true,"));
    }

    @Test
    void resumesAndKeepsTheRunsOfOtherModels() throws IOException {
        Path report = out.resolve("report.json");
        hpz("bench", models, "--out", report).exits(0);
        assertFalse(
                hpz("bench", "--platoon=1", "--resume", report).exits(0).err().contains("(from "));
        assertTrue(hpz("bench", models, "--resume", report).exits(0).err().contains("(from "));
        assertEquals(2, Run.JSON.readTree(report.toFile()).get("runs").size());
    }

    @Test
    void judgesAnotherToolsBoxesAndCreditsOnlySoundRuns() throws IOException {
        Path other = Files.writeString(out.resolve("other.yaml"), """
                tool: Other
                runs:
                  - {model: =half, seconds: 1000, lower: [[0], [0]], upper: [[4], [3]]}
                  - {model: =half, pipeline: rash, seconds: 1000, lower: [[0], [0]], upper: [[4], [1]]}
                """);
        JsonNode report =
                hpz("bench", models, "--compare", other, "--json").exits(0).json();
        JsonNode sound = report.at("/comparisons/0");
        assertEquals(1.5, sound.at("/models/0/baseline/ratio").asDouble());
        assertEquals(
                1000,
                sound.get("meanSpeedUp").asDouble()
                        * report.at("/runs/0/seconds").asDouble(),
                1e-6);
        assertFalse(report.at("/comparisons/1/models/0/baseline/sound").asBoolean(true));
        assertTrue(report.at("/comparisons/1/meanSpeedUp").isNull());
    }

    @Test
    void refusesBadInputBeforeAnyRun() throws IOException {
        hpz("bench", "--model", "pwan").refuses("did you mean 'pwna'");
        hpz("bench", out).refuses("no model file");
        hpz("bench", "--solver", "bultin").refuses("builtin");
        hpz("bench", "--repeats", "0").refuses("--repeats");
        hpz("bench", "--export", out, "--json").refuses("--export");
        hpz("bench", models, "--out", models.resolve("=half.attained.json")).refuses("also uses");
        Path mine = Files.writeString(out.resolve("mine.json"), "{\"runs\": []}");
        hpz("bench", models, "--resume", mine).refuses("not a report");
        hpz("bench", models, "--compare", mine).refuses("no run of any model");
    }

    @Test
    void listsThePluginsWithTheirOptions() {
        JsonNode plugins = hpz("plugins", "--json").exits(0).json().get("plugins");
        assertTrue(plugins.findValuesAsText("name")
                .containsAll(List.of("adaptive", "builtin", "taylor", "order", "girard")));
        assertTrue(hpz("plugins").exits(0).out().contains("taylor (default)"));
        hpz("plugins", "--plugin-path", out.resolve("gone.jar")).refuses("gone.jar");
    }

    private void attained(double upper) throws IOException {
        Files.writeString(
                models.resolve("=half.attained.json"),
                "{\"states\": [\"x\"], \"lower\": [[0], [0]], \"upper\": [[4], [" + upper + "]]}");
    }
}
