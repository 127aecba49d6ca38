package org.hpz.reach.internal.format.onnx;

import static org.hpz.reach.internal.format.onnx.OnnxWriter.attribute;
import static org.hpz.reach.internal.format.onnx.OnnxWriter.floatAttribute;
import static org.hpz.reach.internal.format.onnx.OnnxWriter.listAttribute;
import static org.hpz.reach.internal.format.onnx.OnnxWriter.valueAttribute;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.reach.internal.format.Reading;
import org.hpz.reach.internal.operator.NetworkFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

class OnnxTest {
    private static final float[] SIX = {1, 2, 3, 4, 5, 6};

    private static void assertMaps(OnnxWriter file, double[] arguments, double... results) {
        assertArrayEquals(
                results,
                Reading.range(file.output("y").function(), arguments).stream()
                        .mapToDouble(Interval::midpoint)
                        .toArray(),
                1e-15);
    }

    private static void assertRefused(String words, Executable reading) {
        String message = assertThrows(InputException.class, reading).reason();
        assertTrue(message.contains(words), message);
    }

    @Test
    void multipliesFromEitherSide() {
        double[] x = {1, -10};
        assertMaps(new OnnxWriter().input("x", 0, 2).raw("w", SIX, 2, 3).node("y = MatMul x w"), x, -39, -48, -57);
        assertMaps(new OnnxWriter().input("x", 2).listed("w", SIX, 3, 2).node("y = MatMul w x"), x, -19, -37, -55);
    }

    @Test
    void gemmHonoursItsAttributes() {
        OnnxWriter file = new OnnxWriter()
                .input("x", 2, 1)
                .raw("w", SIX, 3, 2)
                .input("w", 3, 2)
                .raw("b", new float[] {1, 2, 3}, 3)
                .node(
                        "y = Gemm x w b",
                        attribute("transA", 1),
                        attribute("transB", 1),
                        floatAttribute("alpha", 2),
                        floatAttribute("beta", -0.5f));
        assertMaps(file, new double[] {1, -10}, -38.5, -75, -111.5);
    }

    @Test
    void readsConvAsADenseLayer() {
        OnnxWriter file = new OnnxWriter()
                .input("x", 1, 1, 1, 2)
                .raw("mean", new float[] {1, 1}, 1, 1, 1, 2)
                .raw("k", SIX, 3, 1, 1, 2)
                .raw("b", new float[] {100, 0, 0}, 3)
                .node("centred = Sub x mean")
                .node("sum = Conv centred k b", listAttribute("pads", 0, 0, 0, 0))
                .node("positive = Relu sum")
                .node("y = Flatten positive");
        assertMaps(file, new double[] {2, -9}, 81, 0, 0);
    }

    @Test
    void reshapesAndBroadcasts() {
        OnnxWriter file = new OnnxWriter()
                .input("x", 1, 4)
                .raw("c", new float[] {10, 20}, 2, 1)
                .node("shape = Constant", valueAttribute(0, -1, 2))
                .node("square = Reshape x shape")
                .node("y = Sub c square");
        assertMaps(file, new double[] {1, 2, 3, 4}, 9, 8, 17, 16);
    }

    @Test
    void followsSkipConnectionsAndJoinsInputs() {
        OnnxWriter file = new OnnxWriter()
                .input("a", 1)
                .input("b", 1)
                .node("t = Tanh a")
                .node("s = Sigmoid b")
                .node("both = Add t s")
                .node("same = Identity a")
                .node("y = Sub both same");
        assertMaps(file, new double[] {0.5, 2}, Math.tanh(0.5) + 1 / (1 + Math.exp(-2)) - 0.5);
    }

    @Test
    void neverRoundsAWeight() {
        OnnxWriter file = new OnnxWriter()
                .input("x", 1)
                .scalar("one", 1)
                .scalar("tiny", 1e-30)
                .node("a = Add x one")
                .node("y = Add a tiny")
                .output("y");
        assertTrue(file.network().range(List.of(Interval.ZERO)).get(0).upper() > 1);
        OnnxWriter tenth = new OnnxWriter()
                .input("x", 1)
                .raw("w", new float[] {0.1f}, 1, 1)
                .node("y = MatMul x w");
        assertEquals(List.of(Interval.point(0.1f)), tenth.output("y").network().range(List.of(Interval.ONE)));
    }

    @Test
    void namesWhatItCannotUse() {
        assertRefused(
                "`LSTM`, `Erf`",
                new OnnxWriter().input("x", 2).node("a = LSTM x").node("y = Erf a")::network);
        assertRefused("`w` is used before", new OnnxWriter().input("x", 2).node("y = MatMul x w")::network);
        assertRefused("must be a constant", new OnnxWriter().input("x", 2).node("y = Reshape x x")::network);
        assertRefused("not an ArgMax", new OnnxWriter().input("x", 2).node("y = Gather x x")::network);
        assertRefused("cut to a whole", new OnnxWriter().input("x", 2).node("y = Cast x", attribute("to", 7))::network);
        assertRefused(
                "a divisor is 0", new OnnxWriter().input("x", 2).scalar("c", 0).node("y = Div x c")::network);
        assertRefused(
                "training",
                new OnnxWriter()
                        .input("x", 1, 1)
                        .node("y = BatchNormalization x x x x x", attribute("training_mode", 1))::network);
        assertRefused(
                "[1, 3] and [2, 3]",
                new OnnxWriter().input("x", 1, 3).raw("w", SIX, 2, 3).node("y = MatMul x w")::network);
        assertRefused(
                "larger than the input",
                new OnnxWriter().input("x", 1, 1, 1).raw("k", SIX, 3, 1, 2).node("y = Conv x k")::network);
        assertRefused("not a finite", new OnnxWriter().scalar("w", Double.NaN)::network);
        assertRefused("do not fit", new OnnxWriter().raw("w", SIX, 2, 2)::network);
        assertRefused("more than", new OnnxWriter().input("x", 1L << 40, 1L << 40)::network);
        assertRefused("no output", new OnnxWriter().input("x", 2)::network);
    }

    @Test
    void enclosesConstantsThatAreNoDoubles() {
        OnnxWriter third = new OnnxWriter()
                .input("x", 1)
                .scalar("three", 3)
                .node("a = Div x three")
                .node("y = Sub a x")
                .output("y");
        Interval found = Reading.range(third.function(), 3).get(0);
        assertTrue(found.contains(-2) && !found.isPoint() && found.width() < 1e-14, found::toString);
        assertTrue(third.network().network().isEmpty());
        assertTrue(new OnnxWriter()
                .input("x", 1)
                .scalar("four", 4)
                .node("y = Div x four")
                .output("y")
                .network()
                .network()
                .isPresent());
    }

    @Test
    void readsExternalDataOnlyFromBesideTheModel(@TempDir Path outer) throws IOException {
        Path folder = Files.createDirectory(outer.resolve("model"));
        byte[] data = ByteBuffer.allocate(12)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putFloat(9)
                .putFloat(2)
                .putFloat(-3)
                .array();
        Files.write(folder.resolve("weights"), data);
        Path foreign = Files.write(outer.resolve("foreign"), data);
        Files.createSymbolicLink(folder.resolve("link"), foreign);
        BiFunction<String, Integer, NetworkFunction> read = (location, offset) -> Onnx.parse(
                "net",
                new OnnxWriter()
                        .input("x", 2)
                        .external("w", location, offset, 2)
                        .node("y = MatMul x w")
                        .output("y")
                        .bytes(),
                folder);
        assertEquals(List.of(Interval.point(-28)), Reading.range(read.apply("weights", 4), 1, 10));
        assertRefused("cut short", () -> read.apply("weights", 8));
        assertRefused("'absent', which is missing", () -> read.apply("absent", 0));
        for (String location : List.of("../foreign", "..\\foreign", foreign.toString(), "link")) {
            assertRefused("outside the network's folder", () -> read.apply(location, 0));
        }
    }

    @Test
    void damageGivesOnlyInputErrors() {
        byte[] whole = new OnnxWriter()
                .input("x", 1, 1, 2)
                .raw("k", SIX, 3, 1, 2)
                .listed("w", SIX, 3, 2)
                .node("c = Conv x k")
                .node("f = Flatten c", attribute("axis", 1))
                .node("g = Gemm f w", floatAttribute("alpha", 2))
                .node("s = Constant", valueAttribute(-1, 1))
                .node("r = Reshape g s")
                .node("a = Add r w2", attribute("axis", 0))
                .scalar("w2", 1)
                .node("y = Tanh a")
                .output("y")
                .bytes();
        assertEquals(2, Onnx.parse("net", whole, Path.of("")).outputs());
        for (int length = 0; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertRefused("damaged", () -> Onnx.parse("net", cut, Path.of("")));
        }
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 10_000; trial++) {
            byte[] changed = whole.clone();
            changed[random.nextInt(whole.length)] = (byte) random.nextInt(random.nextBoolean() ? 5 : 256);
            try {
                NetworkFunction network = Onnx.parse("net", changed, Path.of(""));
                assertEquals(
                        network.outputs(),
                        Reading.range(network, new double[network.inputs()]).size());
            } catch (InputException e) {
                refused++;
            }
        }
        assertTrue(refused > 5000, refused + " refused");
    }
}
