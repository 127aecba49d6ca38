package org.hpz.reach;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.junit.jupiter.api.Test;

/** The true trajectories are simulated here, in plain Java, with noises that often lie at their ends. */
class EstimatorTest {
    /** For the rounding of the simulations. */
    private static final double EDGE = 1 - 1e-9;

    private static double noise(Random random, double size) {
        return EDGE * size * (random.nextBoolean() ? 2 * random.nextDouble() - 1 : random.nextBoolean() ? 1 : -1);
    }

    private static void assertHolds(Estimate estimate, double... truth) {
        List<Interval> box = new ArrayList<>(estimate.states());
        box.addAll(estimate.parameters().values());
        for (int i = 0; i < truth.length; i++) {
            assertTrue(
                    box.get(i).contains(truth[i]),
                    "step " + estimate.k() + ": " + box + " misses " + Arrays.toString(truth));
        }
    }

    @Test
    void holdsAPendulumThatHitsAWallAndNarrowsItsFriction() {
        Model model = Models.parse("""
                states: [a, v]
                initial: {box: {a: [-1, 1], v: [-1, 1]}}
                parameters: {d: [0.1, 0.9]}
                inputs: {u: [-2, 2], w: [-0.005, 0.005]}
                modes:
                  - {name: wall, when: a >= 0.3, next: {a: a + 0.1*v, v: v + 0.1*(u - 4*sin(a) - d*v - 5*(a - 0.3)) + w}}
                  - {name: free, when: otherwise, next: {a: a + 0.1*v, v: v + 0.1*(u - 4*sin(a) - d*v) + w}}
                measurements: {y: {of: sin(a), noise: [-0.02, 0.02]}}
                """);
        for (int seed = 0; seed < 2; seed++) {
            Random random = new Random(seed);
            double a = noise(random, 0.5);
            double v = noise(random, 0.5);
            double d = 0.7 + noise(random, 0.2);
            try (Estimator estimator = Estimator.of(model, Pipeline.defaults(), 0.05)) {
                for (int k = 0; k < 150; k++) {
                    double u = 0.8 * Math.sin(0.15 * k);
                    double y = Math.sin(a) + noise(random, 0.02);
                    Estimate now = estimator.update(k % 7 == 3 ? Map.of("u", u) : Map.of("u", u, "y", y));
                    assertHolds(now, a, v, d);
                    double push = u - 4 * Math.sin(a) - d * v - 5 * Math.max(0, a - 0.3);
                    a += 0.1 * v;
                    v += 0.1 * push + noise(random, 0.005);
                    assertTrue(k < 140 || now.states().get(1).width() < 0.25, now::toString);
                    assertTrue(
                            k < 140
                                    || now.parameters()
                                                    .values()
                                                    .iterator()
                                                    .next()
                                                    .width()
                                            < 0.3,
                            now::toString);
                }
            }
        }
    }

    @Test
    void holdsAVehicleThatKnowsOnlyItsDistancesToTwoBeacons() {
        Model model = Models.parse("""
                states: [x, y]
                initial: {box: {x: [-5, 5], y: [-5, 5]}}
                inputs: {dx: [-1, 1], dy: [-1, 1], wx: [-0.02, 0.02], wy: [-0.02, 0.02]}
                next: {x: x + dx + wx, y: y + dy + wy}
                measurements:
                  r: {of: ["sqrt((x - 6)^2 + y^2)", "sqrt((x + 6)^2 + y^2)"], noise: [-0.05, 0.05]}
                """);
        Random random = new Random(1);
        double x = 1;
        double y = 3;
        try (Estimator estimator = Estimator.of(model, Pipeline.defaults(), 0.05)) {
            for (int k = 0; k < 60; k++) {
                double dx = 0.2 * Math.cos(0.2 * k);
                double dy = 0.1 * Math.sin(0.2 * k);
                Estimate now = estimator.update(Map.of(
                        "dx",
                        dx,
                        "dy",
                        dy,
                        "r[0]",
                        Math.hypot(x - 6, y) + noise(random, 0.05),
                        "r[1]",
                        Math.hypot(x + 6, y) + noise(random, 0.05)));
                assertHolds(now, x, y);
                Interval side = now.states().get(1);
                assertTrue(k > 0 || side.contains(-3), "the mirror image agrees at first");
                assertTrue(k < 20 || side.width() < 0.4, now::toString);
                x += dx + noise(random, 0.02);
                y += dy + noise(random, 0.02);
            }
        }
    }

    @Test
    void keepsTheSidesOfAnAmbiguousReadingApart() {
        Model model = Models.parse(
                "{states: [x], initial: {box: {x: [-5, 5]}}, next: {x: x}, measurements: {y: {of: x^2, noise: [-1, 1]}}}");
        try (Estimator estimator = Estimator.of(model)) {
            Estimate now = estimator.update(Map.of("y", 4.0));
            assertHolds(now, Math.sqrt(5) * EDGE);
            assertHolds(now, -Math.sqrt(5) * EDGE);
            assertTrue(now.set().parts().stream()
                    .noneMatch(part -> part.values().get(0).range().contains(0)));
        }
    }

    @Test
    void readsDelaysInputsOutputsAndTheAssumption() {
        Model model = Models.parse("""
                states: [x]
                initial: {box: {x: [-10, 10]}}
                inputs: {u: {one-of: [0, 1]}}
                assume: x >= 0
                outputs: {twice: 2*x}
                next: {x: x + u}
                measurements: {late: {of: "delay(x, 1) + 10*u", noise: [0, 0.5]}}
                """);
        try (Estimator estimator = Estimator.of(model)) {
            assertEquals(0, estimator.update(Map.of("u", 1.0)).states().get(0).lower(), 1e-9);
            assertThrows(InputException.class, () -> estimator.update(Map.of("u", 0.5)));
            Estimate now = estimator.update(Map.of("u", 1.0, "late", 13.0));
            assertEquals(1, now.k());
            Interval twice = Objects.requireNonNull(now.outputs().get("twice"));
            assertEquals(7, twice.lower(), 1e-9);
            assertEquals(8, twice.upper(), 1e-9);
        }
    }

    @Test
    void staysInconsistentAndRefusesBadValues() {
        Model model = Models.builder()
                .states("x")
                .initial("x", 0, 1)
                .next("x", "x")
                .measurement("y", "x", -0.1, 0.1)
                .steps(1)
                .build();
        try (Estimator estimator = Estimator.of(model)) {
            assertThrows(InputException.class, () -> estimator.update(Map.of("z", 1.0)));
            assertThrows(InputException.class, () -> estimator.update(Map.of("y", Double.NaN)));
            assertFalse(estimator.update(Map.of("y", 0.5)).isInconsistent());
            assertTrue(estimator.update(Map.of("y", 0.8)).isInconsistent());
            assertTrue(estimator.update(Map.of("y", 0.5)).isInconsistent());
        }
    }
}
