package org.hpz.cli.bench;

import static org.hpz.cli.Run.hpz;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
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

class SetBenchTest {
    private static final String SMALL = "sums:5,intersections:4,relu:12,pwa:6,polynomial:5";

    @TempDir
    Path folder;

    private static Run bench(Object... words) {
        List<Object> all = new ArrayList<>(List.of("bench", "--warm-up", 0, "--repeats", 1, "--timeout", 60));
        all.addAll(List.of(words));
        return hpz(all.toArray());
    }

    private void write(String name, String questions) throws IOException {
        Files.writeString(folder.resolve(name + ".yaml"), "union: [{box: [[0, 1]]}, {box: [[2, 3]]}]");
        Files.writeString(folder.resolve(name + ".questions.yaml"), "questions: [" + questions + "]");
    }

    @Test
    void twoSolversFindTheAnswersThatTheFamiliesWorkOut() {
        for (int seed = 1; seed <= 2; seed++) {
            JsonNode runs = bench(
                            "--family", SMALL, "--seed", seed, "--solver", "builtin", "--solver", "ojalgo", "--json")
                    .exits(0)
                    .json()
                    .get("runs");
            assertEquals(2 * 27, runs.size());
            assertEquals(
                    2 * 25,
                    runs.findValues("checked").stream()
                            .filter(JsonNode::asBoolean)
                            .count());
            assertTrue(runs.findValues("rigorous").stream().allMatch(JsonNode::asBoolean));
            assertTrue(runs.at("/0/usage/0/calls").asInt() > 0, runs::toString);
        }
    }

    @Test
    void exportedFamiliesRunAsAFolderAndDependOnTheSeed() throws IOException {
        hpz("bench", "--family", "relu:6", "--export", folder.resolve("one")).exits(0);
        hpz("bench", "--family", "relu:6", "--export", folder.resolve("one")).exits(0);
        hpz("bench", "--family", "relu:6", "--seed", 2, "--export", folder.resolve("two"))
                .exits(0);
        assertNotEquals(
                Files.readString(folder.resolve("one/relu-6.nnet")),
                Files.readString(folder.resolve("two/relu-6.nnet")));
        assertEquals(
                5,
                bench("--sets", folder.resolve("one"), "--json")
                        .exits(0)
                        .json()
                        .get("runs")
                        .size());
    }

    @Test
    void anAnswerThatContradictsTheFileIsWrong() throws IOException {
        write("gap", """
            {ask: contains, point: [3/2], answer: false}, {ask: contains, point: [3/2], answer: true},
            {ask: support, direction: [2], answer: 6}, {ask: support, direction: [2], most: 5.9},
            {ask: leaves, answer: 2}, {ask: leaves, answer: 3}, {ask: empty, answer: true}""");
        assertEquals(
                List.of("solved", "wrong", "solved", "wrong", "solved", "wrong", "wrong"),
                bench("--sets", folder, "--json").exits(1).json().get("runs").findValuesAsText("status"));
    }

    @Test
    void thePageHasAPlotForEachSolverAndKeepsNamesAsText() throws IOException {
        write("<i>&", "{ask: empty}, {ask: leaves}");
        Path page = folder.resolve("report.html");
        bench("--sets", folder, "--solver", "all", "--out", page, "--out", folder.resolve("report.csv"))
                .exits(0);
        String html = Files.readString(page);
        for (String part : List.of(
                "Solved in time", "ojalgo against builtin", "commons-math against builtin", "&lt;i&gt;&amp; leaves")) {
            assertTrue(html.contains(part), part);
        }
        assertFalse(html.contains("<i>&"));
        assertTrue(Files.readString(folder.resolve("report.csv")).contains("leaves,builtin,solved,2,2"));
    }

    @Test
    void refusesBadInputBeforeAnyRun() throws IOException {
        bench("--family", "rellu").refuses("relu");
        bench("--family", "pwa:1000").refuses("size of pwa");
        bench("--sets", "--frontier").refuses("--frontier");
        bench("--seed", 1).refuses("--sets");
        bench("--sets", folder).refuses("no set file");
        write("gap", "{ask: volume}");
        bench("--sets", folder).refuses("gap.questions.yaml:1", "volume");
        write("gap", "{ask: support, direction: [1], least: 2, most: 1}");
        bench("--sets", folder).refuses("least");
    }
}
