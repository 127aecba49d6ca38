package org.hpz.reach.internal.format.onnx;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.hpz.core.Interval;
import org.hpz.reach.internal.format.Reading;
import org.hpz.reach.internal.operator.NetworkFunction;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Compares with the results of onnxruntime, which the script graphs.py has stored beside each model. */
class OnnxRuntimeTest {
    @TestFactory
    Stream<DynamicTest> agrees() throws IOException {
        try (InputStream in = Objects.requireNonNull(getClass().getResourceAsStream("graphs.txt"))) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .map(line -> line.split(" ", -1))
                    .map(words -> DynamicTest.dynamicTest(words[0], () -> check(words)));
        }
    }

    private static void check(String[] words) {
        NetworkFunction network = Onnx.parse("net", Base64.getDecoder().decode(words[1]), Path.of(""));
        for (int at = 2; at < words.length; at += 2) {
            double[] expected = numbers(words[at + 1]);
            List<Interval> found = Reading.range(network, numbers(words[at]));
            assertEquals(expected.length, found.size(), words[0]);
            for (int i = 0; i < expected.length; i++) {
                double size = 1 + Math.abs(expected[i]);
                assertEquals(expected[i], found.get(i).midpoint(), 3e-6 * size, words[0]);
                assertTrue(found.get(i).width() < 1e-12 * size, words[0]);
            }
        }
    }

    private static double[] numbers(String list) {
        return Arrays.stream(list.split(",", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
