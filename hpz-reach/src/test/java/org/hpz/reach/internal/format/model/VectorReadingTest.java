package org.hpz.reach.internal.format.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.hpz.reach.internal.format.Reading.assertNext;
import static org.hpz.reach.internal.format.Reading.assertRefused;
import static org.hpz.reach.internal.format.Reading.model;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.internal.algebra.BoundingBox;
import org.hpz.reach.Models;
import org.hpz.reach.Overrides;
import org.hpz.reach.internal.format.Reading;
import org.hpz.reach.internal.model.ModelData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;

class VectorReadingTest {
    private static final String HEAD = "states: [x]\nsizes: {x: 2}\ninitial: {box: {x: 0}}\nsteps: 1\n";

    @TempDir
    Path folder;

    private ModelData read(String name, String text) throws IOException {
        return ModelData.of(Models.read(Files.writeString(folder.resolve(name), text)));
    }

    /** The file must hold [[1, -2], [0.5, 4]]. */
    private void assertMatrixIn(String file) throws IOException {
        ModelData model = read("model.yaml", HEAD + "matrices: {A: " + file + "}\nnext: {x: A*x}");
        assertNext(new double[] {-19, 40.5}, model, 0, 1, 10, 0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,-2\n0.5,4\n",
                "\uFEFF1;-2\r\n0,5;4\r\n\r\n",
                "1\t-2\n0,5\t4",
                "# by savetxt\n1.0e+00 -2.0e+00\n 5.0e-01  4.0e+00\n",
                "\"1\", \"-2\"\n\"0.5\", \"4\""
            })
    void aCsvFileInEachDialect(String text) throws IOException {
        Files.writeString(folder.resolve("A.csv"), text);
        assertMatrixIn("A.csv");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            a,b|1,2 @ A.csv:1: @ header
            1,2|3 @ A.csv:2: @ 1 value
            1,2|3,nan @ A.csv:2: @ finite
            1,,2 @ A.csv:1: @ empty
            | @ A.csv @ no entries
            """)
    void aCsvFileWithAFault(String text, String place, String word) throws IOException {
        Files.writeString(folder.resolve("A.csv"), text.replace('|', '\n'));
        assertRefused(() -> assertMatrixIn("A.csv"), place, word);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aBoxOfTwoNumbersIsTheRangeOfALoneVector(int size) throws IOException {
        ModelData model = read("model.yaml", """
                states: [x]
                inputs: [u]
                sizes: {x: %d, u: %d}
                initial: {box: [0, 1]}
                input-set: {box: [-1, 1]}
                next: {x: x + u}
                steps: 1
                """.formatted(size, size));
        assertEquals(Collections.nCopies(size, Interval.of(0, 1)), model.initialBox());
        assertEquals(
                Collections.nCopies(size, Interval.UNIT),
                BoundingBox.crude(size, model.inputSets().get(0).set().parts()));
    }

    private static byte[] npy(String type, boolean columnsFirst, String shape, ByteBuffer data) {
        String header = "{'descr': '" + type + "', 'fortran_order': " + (columnsFirst ? "True" : "False")
                + ", 'shape': " + shape + ", }\n";
        return ByteBuffer.allocate(10 + header.length() + data.capacity())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("\u0093NUMPY\1\0".getBytes(ISO_8859_1))
                .putShort((short) header.length())
                .put(header.getBytes(ISO_8859_1))
                .put(data.rewind())
                .array();
    }

    @Test
    void aNumpyFileInEachLayout() throws IOException {
        Path file = folder.resolve("A.npy");
        ByteBuffer rows = ByteBuffer.allocate(32).order(ByteOrder.LITTLE_ENDIAN);
        byte[] plain = npy(
                "<f8",
                false,
                "(2, 2)",
                rows.putDouble(1).putDouble(-2).putDouble(0.5).putDouble(4));
        Files.write(file, plain);
        assertMatrixIn("A.npy");
        ByteBuffer columns =
                ByteBuffer.allocate(16).putFloat(1).putFloat(0.5f).putFloat(-2).putFloat(4);
        Files.write(file, npy(">f4", true, "(2, 2)", columns));
        assertMatrixIn("A.npy");
        ByteBuffer whole =
                ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN).putInt(-3).putInt(300);
        Files.write(file, npy("<i4", false, "(2,)", whole));
        assertNext(
                new double[] {-3, 3000},
                read("model.yaml", HEAD + "matrices: {b: A.npy}\nnext: {x: b*x}"),
                0,
                1,
                10,
                0);

        Files.write(file, Arrays.copyOf(plain, plain.length - 1));
        assertRefused(() -> assertMatrixIn("A.npy"), "A.npy", "damaged");
        Files.write(file, npy("<f8", false, "(2, 2, 1)", rows));
        assertRefused(() -> assertMatrixIn("A.npy"), "two axes");
    }

    @Test
    void aMatFileGivesTheVariableOfThatNameOrItsOnlyOne() throws IOException {
        Matrix matrix = Mat5.newMatrix(2, 2);
        double[] columns = {1, 0.5, -2, 4};
        IntStream.range(0, 4).forEach(i -> matrix.setDouble(i, columns[i]));
        Mat5.writeToFile(
                Mat5.newMatFile().addArray("gain", matrix),
                folder.resolve("one.mat").toFile());
        assertMatrixIn("one.mat");
        Mat5.writeToFile(
                Mat5.newMatFile().addArray("B", Mat5.newScalar(7)).addArray("A", matrix),
                folder.resolve("two.mat").toFile());
        assertMatrixIn("two.mat");
        assertRefused(() -> read("model.yaml", HEAD + "matrices: {K: two.mat}\nnext: {}"), "no variable 'K'", "B, A");
    }

    @Test
    void aFamilyIsCalledByAnIndex() throws IOException {
        Reading.stored("two-outputs.onnx", folder);
        String head = HEAD + "networks: {net: [two-outputs.onnx, two-outputs.onnx]}\n";
        // The network is (a + 2b, 3a + 4b).
        assertNext(new double[] {21, 43}, read("model.yaml", head + "next: {x: net[step](x)}"), 0, 1, 10, 1);
        assertNext(new double[] {1, 1}, read("model.yaml", head + "next: {x: argmax(net[0](x))}"), 0, 1, 10, 0);
        assertRefused(() -> read("model.yaml", head + "next: {x: net(x)}"), ":6:", "net[i](...)");
        assertRefused(() -> read("model.yaml", head + "next: {x: net[2](x)}"), "from 0 to 1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            A*x - x/2 @ 20.5 @ 38
            2*A*A*x @ 214 @ 470
            -A*x^2 @ -201 @ -403
            A[1] + [x[1], max(x)] @ 13 @ 14
            if(x > 5 or step > 0, x, dot(x, x)) @ 101 @ 10
            clamp(x, [2, 0], 3)*(r*x) @ 42 @ 63
            [[0, 1], [1, 0]]*x + r @ 11 @ 3
            """)
    void operatorsOnVectors(String text, double first, double second) {
        ModelData model = model(HEAD + "matrices: {A: [[1, 2], [3, 4]], r: [[1, 2]]}\nnext: {x: '" + text + "'}");
        assertNext(new double[] {first, second}, model, 0, 1, 10, 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            next: {x: 'x + [1, 2, 3]'} @ x has 2 entries, but the other has 3
            next: {x: 'x*[[1, 2], [3, 4]]'} @ 2 x 2 matrix
            next: {x: '[[1, 2], [3]]*x'} @ row 2 has 1 entry
            next: {x: 'dot(x, [1])'} @ same size
            next: {x: 'x[2]'} @ from 0 to 1
            next: {x: 'x[0.5]'} @ no such entry
            next: {x: 'x(1)'} @ counts from 0
            next: {'x[0]': x} @ one number is needed
            next: {x: 0, 'x[1]': 0} @ 'x[1]' is given twice
            next: {x: 'if([1, 2, 3] > 0, x, 0)'} @ same number of entries
            next: {x: 'delay(x, -1)'} @ at least 0
            next: {x: 'delay(x, step)'} @ constant
            next: {x: 'delay(x, 5001)'} @ limit of 10000
            outputs: {x: 1} @ declared twice
            outputs: {y: '[[1, 2], [3, 4]]'};next: {} @ a number or a vector
            matrices: {A: '[x, 1]'};next: {} @ 'x' is a state
            assume: x;next: {} @ a condition is needed
            """)
    void faultsAreNamedWithTheirLine(String text, String words) {
        assertRefused(() -> model(HEAD + text.replace(';', '\n')), "model:5:", words);
    }

    @Test
    void anOverrideSetsAVectorOrOneEntry() {
        String text = HEAD.replace("{x: 2}", "{x: 2, p: 2}") + "parameters: {p: 1}\nnext: {x: p}";
        ModelData model = ModelData.of(Models.parse(text, Overrides.NONE.withParameter("p[1]", "[2, 3]")));
        assertEquals(List.of("p[1]"), model.parameters());
        assertNext(new double[] {1, 2.5}, model, 0, 0, 0, 2.5, 0);
        assertRefused(() -> Models.parse(text, Overrides.NONE.withParameter("p[2]", "0")), "--set p[2]", "size 2");
    }

    @Test
    void aRowThatLostItsBracketsIsPointedOut() throws IOException {
        String text = """
                {"states": "x", "sizes": {"x": 2}, "initial": {"box": {"x": 0}}, "matrices": {"K": [1, 2]}, "steps": 1,
                 "next": {"x": "-K*x"}}""";
        assertTrue(read("model.json", text).notes().get(0).contains("dot(K, ...)"));
        assertEquals(
                List.of(), read("model.json", text.replace("-K*x", "K*x[0]")).notes());
    }

    private static String chain(int links, String format) {
        return IntStream.range(0, links)
                .mapToObj(i -> "  d" + i + ": " + format.replace("#", "d" + (i + 1)) + "\n")
                .collect(Collectors.joining("", HEAD + "define:\n", "  d" + links + ": "));
    }

    @Test
    void longChainsInReverseAreReadAndConditionsCannotExplode() {
        assertNext(new double[] {5001, 5001}, model(chain(5000, "# + 1") + "x[0]\nnext: {x: d0}"), 0, 1, 0, 0);
        assertRefused(() -> model(chain(60, "# and #") + "x[0] > 0\nnext: {}"), "limit");
    }
}
