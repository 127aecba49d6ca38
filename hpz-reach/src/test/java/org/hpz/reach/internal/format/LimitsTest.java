package org.hpz.reach.internal.format;

import static org.hpz.reach.internal.format.Reading.assertNext;
import static org.hpz.reach.internal.format.Reading.assertRefused;
import static org.hpz.reach.internal.format.Reading.model;
import static org.hpz.reach.internal.format.Reading.set;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hpz.reach.Models;
import org.hpz.reach.internal.format.document.Limits;
import org.hpz.reach.internal.format.set.SetReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsTest {
    private static final String HEAD = "states: [x]\ninitial: {point: [0]}\n";

    private static String join(int count, String separator, IntFunction<String> item) {
        return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(separator));
    }

    @Test
    void largeModelsAreRead() {
        String text =
                "states: [" + join(1000, ", ", i -> "x" + i) + "]\ninitial: {box: [" + join(1000, ", ", i -> "[0, 1]")
                        + "]}\nnext:\n" + join(1000, "\n", i -> "  x" + i + ": x" + (999 - i)) + "\nsteps: 1000000";
        assertEquals(1000, model(text).initialSet().dimension());
    }

    @Test
    void longChainsOfDefinitionsNeedNoStack() {
        String text = HEAD + "inputs: {u: 0}\ndefine:\n  d0: x\n"
                + join(12_000, "\n", i -> "  d" + (i + 1) + ": d" + i + " + 1")
                + "\nflow: {x: d12000}\nintegrator: {method: euler, step: 2, substeps: 2}\nsteps: 1";
        assertNext(new double[] {36_000}, model(text), 0, 0, 0, 0);
    }

    @Test
    void counts() {
        assertRefused(() -> model(HEAD + "next: {}\nsteps: 1e12"), "model:4:", "limit of 1000000");
        assertRefused(() -> model("states: [" + join(10_001, ", ", i -> "x" + i) + "]"), "limit of 10000");
        assertRefused(() -> set("point: [" + "1,".repeat(1_000_001) + "]"), "lines and commas");
        assertRefused(() -> set("empty: 1000000000"), "limit of 10000");
        assertRefused(() -> set("product: [{empty: 10000}, {empty: 1}]"), "limit of 10000");
        assertRefused(() -> set("hpz: {Gc: [[1]], E: [[1e10]]}"), "exponent", "limit");
        assertRefused(
                () -> model(HEAD + "steps: 1\nflow: {x: " + "sin(x) + ".repeat(200)
                        + "1}\nintegrator: {method: rk4, step: 1, substeps: 1000}"),
                "fewer substeps");
    }

    @Test
    void nesting() {
        assertRefused(() -> set("box: " + "[".repeat(100_000)), "nesting");
        assertRefused(() -> set("{\"box\": " + "[".repeat(100_000)), "nesting");
        assertRefused(() -> set("- &a0 []\n" + join(300, "\n", i -> "- &a" + (i + 1) + " [*a" + i + "]")), "nesting");
    }

    @Test
    void aliases() {
        String doubling = join(60, "\n", i -> "- &a" + (i + 1) + " [*a" + i + ", *a" + i + "]");
        assertRefused(() -> set("- &a0 x\n" + doubling), "aliases", "limit");
        assertRefused(() -> set("&loop {union: [*loop]}"), "*loop");
    }

    @Test
    void fileSize(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("big.yaml"), HEAD);
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(Limits.YAML_BYTES + 1L);
        }
        assertRefused(() -> Models.read(file), "big.yaml", "8 MB");
    }

    @Test
    void filesThatNameFiles(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("a.yaml"), "file: b.yaml");
        Files.writeString(folder.resolve("b.yaml"), "union: [{file: ./a.yaml}]");
        assertRefused(() -> SetReader.read(folder.resolve("a.yaml")), "cycle", "b.yaml");

        Files.writeString(folder.resolve("0.yaml"), "point: [1]");
        for (int i = 0; i < 40; i++) {
            Files.writeString(
                    folder.resolve((i + 1) + ".yaml"), "sum: [{file: " + i + ".yaml}, {file: " + i + ".yaml}]");
        }
        assertEquals(1, SetReader.read(folder.resolve("5.yaml")).dimension());
        assertRefused(() -> SetReader.read(folder.resolve("30.yaml")), "more than once", "limit");
        assertRefused(() -> SetReader.read(folder.resolve("40.yaml")), "limit of 32");
    }
}
