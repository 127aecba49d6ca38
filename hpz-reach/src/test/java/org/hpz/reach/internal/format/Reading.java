package org.hpz.reach.internal.format;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.VectorFunction;
import org.hpz.reach.Models;
import org.hpz.reach.internal.format.set.SetReader;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.operator.NetworkFunction;
import org.junit.jupiter.api.function.Executable;

/** What the readers' tests share. */
public final class Reading {
    private Reading() {}

    /** Encloses a network's results at a point. */
    public static List<Interval> range(NetworkFunction network, double... point) {
        List<Expr> variables = IntStream.range(0, network.inputs())
                .mapToObj(i -> Expr.variable(i, "x"))
                .toList();
        return VectorFunction.of(network.inputs(), network.apply(variables))
                .range(Arrays.stream(point).mapToObj(Interval::point).toList());
    }

    public static ModelData model(String text) {
        return ModelData.of(Models.parse(text));
    }

    public static SetForm set(String text) {
        return SetReader.parse(text, "set", Path.of(""));
    }

    public static double[] evaluate(List<Expr> exprs, double... point) {
        List<Interval> box = Arrays.stream(point).mapToObj(Interval::point).toList();
        return VectorFunction.of(point.length, exprs).range(box).stream()
                .mapToDouble(Interval::midpoint)
                .toArray();
    }

    /** Checks a mode's next states at a point, which gives every variable, the step included. */
    public static void assertNext(double[] expected, ModelData model, int mode, double... point) {
        assertArrayEquals(expected, evaluate(model.modes().get(mode).next(), point), 1e-12);
    }

    /** Checks that reading is refused with a message that holds all these words. */
    public static void assertRefused(Executable reading, String... words) {
        String message =
                String.valueOf(assertThrows(InputException.class, reading).getMessage());
        for (String word : words) {
            assertTrue(message.contains(word), () -> "no '" + word + "' in: " + message);
        }
    }

    /** Copies a stored file into a folder. */
    public static Path stored(String name, Path folder) throws IOException {
        try (InputStream in = Objects.requireNonNull(Reading.class.getResourceAsStream(name), name)) {
            return Files.write(folder.resolve(name), in.readAllBytes());
        }
    }
}
