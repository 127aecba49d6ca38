package org.hpz.reach;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.hpz.core.Interval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Estimates from periodic, singular and flat sensors, beside the points of a grid that agree with the readings. */
class SensorsTest {
    private static final double NOISE = 0.125;
    private static final double SIDE = 4;
    private static final int LINES = 400;

    /** More than a grid can miss at a corner. */
    private static final double SLACK = 0.1;

    private record Sensor(String text, DoubleBinaryOperator value) {}

    static Stream<Sensor> sensors() {
        return Stream.of(
                new Sensor("sin(3*x + y)", (x, y) -> Math.sin(3 * x + y)),
                new Sensor("2 - cos(x)^3", (x, y) -> 2 - Math.pow(Math.cos(x), 3)),
                new Sensor("tan(x - y)", (x, y) -> Math.tan(x - y)),
                new Sensor("mod(x + y, 1.5)", (x, y) -> x + y - 1.5 * Math.floor((x + y) / 1.5)),
                new Sensor("sin(floor(2*x))", (x, y) -> Math.sin(Math.floor(2 * x))),
                new Sensor("-3/(x + y)", (x, y) -> -3 / (x + y)),
                new Sensor("y/(x - 1)", (x, y) -> y / (x - 1)),
                new Sensor("atan2(y, x)", (x, y) -> Math.atan2(y, x)),
                new Sensor("clamp(2/x, -1, 1.5)", (x, y) -> Math.max(-1, Math.min(1.5, 2 / x))),
                new Sensor("log(abs(x - y))", (x, y) -> Math.log(Math.abs(x - y))));
    }

    private static Estimator estimator(String sensor) {
        return Estimator.of(Models.builder()
                .states("x", "y")
                .initial("x", -SIDE, SIDE)
                .initial("y", -SIDE, SIDE)
                .next("x", "y")
                .next("y", "1 - x")
                .measurement("read", sensor, -NOISE, NOISE)
                .build());
    }

    /** Returns the box, after the step, of the sampled starts that agree when the start's side and the noise have some slack. */
    private static Interval[] agreeing(Sensor sensor, double first, double second, double slack) {
        Random random = new Random(2);
        Interval[] box = {Interval.EMPTY, Interval.EMPTY};
        for (int i = 0; i < LINES; i++) {
            for (int j = 0; j < LINES; j++) {
                double x = (SIDE + slack) * (2 * (i + random.nextDouble()) / LINES - 1);
                double y = (SIDE + slack) * (2 * (j + random.nextDouble()) / LINES - 1);
                if (Math.abs(sensor.value.applyAsDouble(x, y) - first) < NOISE + slack
                        && Math.abs(sensor.value.applyAsDouble(y, 1 - x) - second) < NOISE + slack) {
                    box[0] = box[0].hull(Interval.point(y));
                    box[1] = box[1].hull(Interval.point(1 - x));
                }
            }
        }
        return box;
    }

    /** The plant turns (x, y) into (y, 1 - x), and is read before and after. */
    @ParameterizedTest
    @MethodSource("sensors")
    void holdsWhatAgreesAndLittleElse(Sensor sensor) {
        Random random = new Random(1);
        for (int run = 0; run < 2; run++) {
            double trueX = 4 * random.nextDouble() - 2;
            double trueY = 4 * random.nextDouble() - 2;
            double first = sensor.value.applyAsDouble(trueX, trueY);
            double second = sensor.value.applyAsDouble(trueY, 1 - trueX);
            Interval[] sure = agreeing(sensor, first, second, 0);
            Interval[] near = agreeing(sensor, first, second, SLACK);
            try (Estimator estimator = estimator(sensor.text)) {
                estimator.update(Map.of("read", first));
                List<Interval> box = estimator.update(Map.of("read", second)).states();
                for (int i = 0; i < box.size(); i++) {
                    String message = sensor.text + ": " + box.get(i) + " for " + sure[i] + " and " + near[i];
                    assertTrue(box.get(i).contains(sure[i]), message);
                    assertTrue(near[i].plus(Interval.around(0, 2 * SLACK)).contains(box.get(i)), message);
                }
            }
        }
    }

    @Test
    void aReadingBetweenTwoLevelsIsAFault() {
        try (Estimator estimator = estimator("floor(50*x)")) {
            assertTrue(estimator.update(Map.of("read", 7.5)).isInconsistent());
        }
    }

    @Test
    void findsAHeadingOfWhichNothingIsKnown() {
        Model model = Models.parse("""
                states: [x, y, a]
                initial: {box: {x: [-1, 1], y: [-1, 1], a: [-3.2, 3.2]}}
                next: {x: x + cos(a), y: y + sin(a), a: a}
                measurements: {at: {of: [x, y], noise: [-0.05, 0.05]}}
                """);
        try (Estimator estimator = Estimator.of(model, Pipeline.defaults(), 0.05)) {
            estimator.update(Map.of("at[0]", 0.0, "at[1]", 0.0));
            Interval heading = estimator
                    .update(Map.of("at[0]", 0.0, "at[1]", 1.0))
                    .states()
                    .get(2);
            Interval truth = Interval.of(Math.acos(0.1), Math.acos(-0.1));
            assertTrue(heading.contains(truth) && heading.width() < 1.1 * truth.width(), heading::toString);
        }
    }

    /** The first reading leaves a ring, whose many leaves then grow into each other. */
    @Test
    void holdsAVehicleThatCirclesALamp() {
        Model model = Models.parse("""
                states: [x, y]
                initial: {box: {x: [-5, 5], y: [-5, 5]}}
                inputs: {dx: [-1, 1], dy: [-1, 1], wx: [-0.0625, 0.0625], wy: [-0.0625, 0.0625]}
                next: {x: x + dx + wx, y: y + dy + wy}
                measurements: {light: {of: 1/(x^2 + y^2), noise: [-0.01, 0.01]}}
                """);
        Random random = new Random(1);
        double x = 1;
        double y = 0.5;
        try (Estimator estimator = Estimator.of(model, Pipeline.defaults(), 0.05)) {
            for (int k = 0; k < 12; k++) {
                double dx = -0.4 * y;
                double dy = 0.4 * x;
                double light = 1 / (x * x + y * y) + (random.nextBoolean() ? 0.00999 : -0.00999);
                Estimate now = estimator.update(Map.of("light", light, "dx", dx, "dy", dy));
                assertTrue(
                        now.states().get(0).contains(x) && now.states().get(1).contains(y), now::toString);
                x += dx + (random.nextBoolean() ? 0.0624 : -0.0624);
                y += dy + (random.nextBoolean() ? 0.0624 : -0.0624);
            }
        }
    }
}
