package org.hpz.cli.set;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hpz.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SetCommandTest {
    private static final Path SEVEN = Run.ROOT.resolve("examples/sets/seven-leaves.yaml");
    private static final Path RING = Run.ROOT.resolve("examples/sets/polar-ring.yaml");

    @TempDir
    private Path folder;

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("set.yaml"), text);
    }

    @Test
    void answersAreReadable() {
        assertTrue(Run.hpz("set", "leaves", SEVEN).exits(0).out().contains(": 7."));
        assertTrue(Run.hpz("set", "bounds", SEVEN).exits(0).out().contains("points found"));
        assertTrue(Run.hpz("set", "empty", SEVEN).exits(0).out().contains("not empty"));
        assertTrue(Run.hpz("set", "contains", RING, "--point=cos(pi/3),max(0,sin(pi/3))")
                .exits(0)
                .out()
                .contains("contains"));
        assertTrue(
                Run.hpz("set", "contains", RING, "--point=1,-1").exits(0).out().contains("does not contain"));
    }

    @Test
    void anUndecidedAnswerIsNullWithExitCodeThree() {
        String soon = "--timeout=1e-9";
        JsonNode bounds =
                Run.hpz("set", "bounds", SEVEN, soon, "--json").exits(3).json();
        assertTrue(bounds.get("empty").isNull() && bounds.get("upper").get(0).asDouble() >= 9);
        assertTrue(Run.hpz("set", "contains", RING, "--point=1,1", soon, "--json")
                .exits(3)
                .json()
                .get("contains")
                .isNull());
        JsonNode leaves =
                Run.hpz("set", "leaves", SEVEN, soon, "--json").exits(3).json();
        assertTrue(leaves.get("leaves").asInt() + leaves.get("undecided").asInt() >= 7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"girard", "pca", "constraints:keep=0", "merge:leaves=2"})
    void aReducedSetIsShorterAndKeepsThePoints(String reduction) {
        Path whole = folder.resolve("whole.json");
        Path reduced = folder.resolve("reduced.json");
        Run.hpz("set", "export", RING, "--out", whole).exits(0);
        assertEquals(
                "",
                Run.hpz("set", "reduce", RING, "--reduction", reduction, "--out", reduced)
                        .exits(0)
                        .err());
        assertTrue(reduced.toFile().length() < whole.toFile().length());
        assertTrue(Run.hpz("set", "contains", reduced, "--point=-1.2,1.6", "--json")
                .exits(0)
                .json()
                .get("contains")
                .asBoolean());
    }

    @Test
    void badInputNamesItsCause() throws IOException {
        Run.hpz("set", "contains", SEVEN, "--point=1,2,3").refuses("3 coordinates", "2 dimensions");
        Run.hpz("set", "contains", SEVEN, "--point=1,x").refuses("--point", "coordinate 2");
        Run.hpz("set", "reduce", SEVEN, "--terms", "0").refuses("--terms");
        Run.hpz("set", "bounds", RING, "--enclosure", "exact").refuses("polynomial", "taylor");
        Run.hpz("set", "bounds", write("polytope: {A: [[1, 0]], b: [1]}")).refuses("set.yaml", "bounded");
        Run.hpz("set", "bounds", write("ellipsoid: {c: [0, 0], Q: [[1, 1], [1, 1]]}"))
                .refuses("positive definite");
        Run.hpz("set", "export", write("map: {matrix: [[1e300]], of: {box: [[0, 1e300]]}}"))
                .refuses("too large");
    }

    @ParameterizedTest
    @ValueSource(strings = {"adaptive", "direct"})
    void everyEnclosureWorksWithEveryReduction(String engine) throws IOException {
        // At step 2, x is from -0.25 to 1.75, which gives the true box of step 3.
        Path model = write("""
                states: [x, y]
                initial: {box: {x: [-1, 1], y: 0}}
                inputs: {u: [0, 1]}
                modes:
                  - {name: left, when: x <= 0, next: {x: x/2 + u, y: -x^2}}
                  - {name: right, when: otherwise, next: {x: x/2 + u, y: x^2}}
                steps: 3
                """);
        for (String enclosure : new String[] {"taylor", "interval", "exact"}) {
            for (String reduction : new String[] {"none", "girard", "pca", "constraints:keep=1", "merge:leaves=2"}) {
                JsonNode last = Run.hpz(
                                "reach",
                                model,
                                "--json",
                                "--tolerance=0.5",
                                "--engine",
                                engine,
                                "--enclosure",
                                enclosure,
                                "--reduction",
                                reduction)
                        .exits(0)
                        .json()
                        .get("steps")
                        .get(3);
                String which = enclosure + " with " + reduction + ": " + last;
                assertTrue(
                        last.get("lower").get(0).asDouble() <= -0.125
                                && last.get("upper").get(0).asDouble() >= 1.875,
                        which);
                assertTrue(
                        last.get("lower").get(1).asDouble() <= -0.0625
                                && last.get("upper").get(1).asDouble() >= 3.0625,
                        which);
                assertTrue(last.get("upper").get(1).asDouble() <= 6, which);
            }
        }
    }
}
