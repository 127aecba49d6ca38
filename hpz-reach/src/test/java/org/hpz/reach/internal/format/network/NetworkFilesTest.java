package org.hpz.reach.internal.format.network;

import static org.hpz.reach.internal.format.Reading.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.Operator;
import org.hpz.reach.internal.format.Reading;
import org.hpz.reach.internal.format.matlab.MatText;
import org.hpz.reach.internal.operator.NetworkFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NetworkFilesTest {
    /** relu(0.1 x + 0.7) times 0.3, with x = (input - 1)/3 for an input from -2 to 1e30, and then times 7 plus 0.2. */
    private static final String NNET = """
            // A comment
            2,1,1,1,
            1,1,1,
            0,
            -2,
            1e30,
            1,0.2,
            3,7,
            0.1,
            0.7,
            0.3,
            0,
            """;

    @TempDir
    Path folder;

    private NetworkFunction nnet(String text) throws IOException {
        return NetworkFiles.read("net", Files.writeString(folder.resolve("net.nnet"), text));
    }

    private NetworkFunction mat(String variables) throws IOException {
        return NetworkFiles.read("net", MatText.write(folder.resolve("net.mat"), variables));
    }

    private static void assertEncloses(String exact, NetworkFunction network, double argument) {
        Interval found = Reading.range(network, argument).get(0);
        assertTrue(found.contains(Interval.enclosing(new BigDecimal(exact))) && found.width() < 1e-13, found::toString);
    }

    @Test
    void aNnetClampsScalesAndKeepsItsDecimals() throws IOException {
        assertEncloses("1.81", nnet(NNET), 3);
        assertEncloses("1.46", nnet(NNET), -50);
        assertEncloses("0.2", nnet(NNET.replace("-2,", "-inf,")), -50);
        assertEncloses("1.74", nnet(NNET.replace("1e30", "2").replace("\n", "\r\n")), 3);
    }

    @Test
    void aNnetWithZerosInItsHeaderIsNotScaled() throws IOException {
        assertEncloses("0.3", nnet(NNET.replace("-2,\n1e30,\n1,0.2,\n3,7,", "0\n0\n0\n0")), 3);
    }

    @Test
    void aPlugInIsShownOnlyExactWeightsUnlessItAsks() throws IOException {
        Operator decimal = nnet(NNET).apply(List.of(Expr.PI)).get(0).operator();
        assertTrue(decimal.network().isEmpty() && decimal.enclosedNetwork().isPresent());
        Operator binary = mat("W: 0.1, b: 0.7, act_fcns: relu")
                .apply(List.of(Expr.PI))
                .get(0)
                .operator();
        assertEquals(0.1, binary.network().orElseThrow().layers().get(0).get(0).weight(0));
    }

    @Test
    void faultsOfANnetNameTheirLine() {
        assertRefused(() -> nnet(NNET.replace("0.1,", "0,1,")), "net.nnet", "line 9", "expected 1 weights of layer 1");
        assertRefused(() -> nnet(NNET.replace("0.3", "nan")), "line 11", "'nan'");
        assertRefused(() -> nnet(NNET.replace("3,7", "0,7")), "line 8", "is 0");
        assertRefused(() -> nnet(NNET + "1,\n"), "line 13", "more numbers");
        assertRefused(() -> nnet(NNET.substring(0, NNET.length() - 3)), "before the bias of layer 2");
    }

    @Test
    void readsTheLayersOfAMatFile() throws IOException {
        NetworkFunction network = mat("W: {cell: [[[1, 2], [-3, 4]], [[1, -1]], 4]}, b: {cell: [[[1], [0]], 0.5, -3]},"
                + " act_fcns: {cell: [poslin, logsig, satlins]}");
        assertEquals(
                4 / (1 + Math.exp(-3.5)) - 3,
                Reading.range(network, 1, 0.5).get(0).midpoint(),
                1e-14);
        assertEquals(-1, Reading.range(network, -1, 0.5).get(0).midpoint(), 1e-14);
    }

    @Test
    void faultsOfAMatFileAreNamed() {
        assertRefused(() -> mat("W: 1, b: 0"), "net.mat", "act_fcns is missing");
        assertRefused(() -> mat("W: 1, b: 0, act_fcns: rleu"), "did you mean 'relu'");
        assertRefused(() -> mat("W: 1, b: 0, act_fcns: relu, scale: 11"), "'scale' is not part of a network");
        assertRefused(() -> mat("W: {cell: [1, 1]}, b: 0, act_fcns: relu"), "2, 1 and 1 entries");
        assertRefused(
                () -> mat("W: {cell: [1, [[1, 1]]]}, b: {cell: [0, 0]}, act: {cell: [relu, relu]}"), "W{2} is 1 x 2");
    }

    @Test
    void namesTheFile() throws IOException {
        Path pointer = Files.writeString(folder.resolve("pointer.onnx"), "version 1\nsize 4081\n");
        assertRefused(() -> NetworkFiles.read("net", pointer), "pointer.onnx cannot be used: it is damaged");
        assertRefused(() -> NetworkFiles.read("net", Files.move(pointer, folder.resolve("net.pt"))), "to ONNX");
        assertRefused(() -> NetworkFiles.read("net", folder.resolve("absent.onnx")), "no such file");
        assertRefused(() -> NetworkFiles.read("net", folder), "not a regular file");
    }
}
