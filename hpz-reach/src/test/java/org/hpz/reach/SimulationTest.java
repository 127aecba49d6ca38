package org.hpz.reach;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Optional;
import org.hpz.core.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class SimulationTest {
    private static final double[] NONE = {};

    private static final Simulation TANK = Simulation.of(Models.parse("""
            states: [level]
            initial: {box: {level: [0, 1]}}
            parameters: {leak: [0, 1]}
            inputs: {fill: [0, 1]}
            modes:
              - {name: spill, when: level > 10, next: {level: 10}}
              - {name: usual, next: {level: level - leak*sqrt(level) + fill}}
            steps: 2
            """));

    @Test
    void followsGivenValuesEvenOutsideTheSets() {
        Trajectory run = TANK.run(new double[] {4}, new double[] {0.5}, new double[][] {{6}, {7}, {0}});
        assertEquals(3, run.lastStep());
        assertArrayEquals(new double[] {9}, run.state(1));
        assertArrayEquals(new double[] {14.5}, run.state(2));
        assertArrayEquals(new double[] {10}, run.state(3));
        assertArrayEquals(new double[] {7}, run.inputs(1));
        assertArrayEquals(new double[] {0.5}, run.parameters());
        assertEquals("spill", run.mode(2));
        assertEquals(Optional.empty(), run.warning());
    }

    @Test
    void aGivenRunIsTheRealOne() {
        Model model = Models.parse("{states: [x], initial: {point: [0]}, next: {x: 11*x - 1}, steps: 15}");
        double[] start = {0.1};
        BigDecimal exact = new BigDecimal(start[0]);
        for (int step = 0; step < 15; step++) {
            exact = exact.multiply(BigDecimal.valueOf(11)).subtract(BigDecimal.ONE);
        }
        assertEquals(exact.doubleValue(), Simulation.of(model).run(start, NONE).state(15)[0], 1e-15);
    }

    @Test
    void refusesValuesThatDoNotFit() {
        double[] one = {1};
        assertRefused(
                () -> TANK.run(new double[2], one), "initial state has length 2, but the model has the states level");
        assertRefused(() -> TANK.run(one, NONE), "unknown parameters leak");
        assertRefused(() -> TANK.run(one, one, one, NONE), "input of step 1 has length 0");
        assertRefused(() -> TANK.run(one, one, new double[] {Double.NaN}), "NaN for fill");
        assertRefused(() -> TANK.run(new double[] {-1}, one, one), "sqrt(level)");
    }

    private static void assertRefused(Executable call, String cause) {
        String message = String.valueOf(assertThrows(InputException.class, call).getMessage());
        assertTrue(message.contains(cause), message);
    }

    @Test
    void aRunThatWouldTakeHoursEndsWhenCancelled() {
        Model model = Models.parse("""
                {states: [x], initial: {point: [1]}, flow: {x: sin(x + step)},
                 integrator: {method: rk4, step: 1, substeps: 1000}, steps: 1000000}
                """);
        Trajectory run = Simulation.of(model).cancelledWhen(() -> true).run(0);
        assertTrue(run.lastStep() < model.steps());
        assertTrue(run.warning().orElseThrow().startsWith("time ran out"));
    }

    @Test
    void anOrdinaryRunIsFinishedEvenWithoutTime() {
        assertEquals(
                2,
                TANK.withTimeout(Duration.ZERO)
                        .run(new double[] {1}, new double[] {0}, new double[2][1])
                        .lastStep());
    }
}
