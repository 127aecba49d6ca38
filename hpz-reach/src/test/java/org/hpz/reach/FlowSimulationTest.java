package org.hpz.reach;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hpz.core.InputException;
import org.hpz.reach.Confirmation.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlowSimulationTest {
    private static final String BALL = """
            states: [h, v]
            initial: {box: {h: [4, 6], v: 0}}
            flow: {h: v, v: -10}
            jumps: [{name: bounce, when: h <= 0 and v < 0, next: {v: -0.5*v}}]
            """;

    private static final Simulation PUSHED = Simulation.of(Models.parse("""
            states: [x]
            initial: {box: {x: [0, 1]}}
            inputs: {u: [-1, 1], w: [-1, 1]}
            flow: {x: u + w}
            time: {horizon: 2, step: 1, hold: [w]}
            properties:
              - {name: low, always: x < 2, during: [0, 1.8]}
              - {name: rises, eventually: x > 1.5, during: [0, 2]}
            """));

    @Test
    void aRunFollowsTheClosedFormAcrossAJump() {
        Trajectory run = Simulation.of(Models.parse(BALL + "time: {horizon: 1.5, step: 0.3}"))
                .run(0);
        assertEquals(Optional.empty(), run.warning());
        assertEquals(0.9, run.time(3));
        assertArrayEquals(new double[] {1.25, 0}, run.state(5), 1e-9);
        List<double[]> atBounce =
                run.curve().stream().filter(row -> Math.abs(row[0] - 1) < 1e-9).toList();
        assertEquals(-10, atBounce.get(0)[2], 1e-7);
        assertEquals(5, atBounce.get(atBounce.size() - 1)[2], 1e-7);
        for (double[] row : run.curve()) {
            double t = row[0];
            assertEquals(t < 1 ? 5 - 5 * t * t : 5 * (t - 1) * (2 - t), row[1], 1e-9);
        }
    }

    @Test
    void aRunSaysWhereItsJumpsPileUp() {
        Trajectory run = Simulation.of(Models.parse(BALL + "time: {horizon: 4, step: 0.8}"))
                .run(0);
        assertEquals(3, run.lastStep());
        assertTrue(run.warning().orElseThrow().contains("near time 3 its jumps"), run.warning()::get);
    }

    @Test
    void givenInputsHoldForASpanEach() {
        Trajectory run = PUSHED.run(new double[] {5}, new double[0], new double[] {1, 2}, new double[] {-4, 0});
        assertEquals(8, run.state(1)[0], 1e-12);
        assertEquals(4, run.state(2)[0], 1e-12);
        assertArrayEquals(new double[] {-4, 0}, run.inputs(1));
    }

    private static Counterexample pushed(String start, String rows, String switches, String time) {
        List<List<String>> inputs = Arrays.stream(rows.split(";"))
                .map(row -> List.of(row.trim().split(" ")))
                .toList();
        return new Counterexample(0, List.of(start), Map.of(), inputs, List.of())
                .at(time, switches.isEmpty() ? List.of() : List.of(switches.split(" ")));
    }

    @ParameterizedTest
    @CsvSource({
        "low, 1, 1 1, '', 0.6, CONFIRMED",
        "low, 1, 1 1, '', 0.4, REJECTED",
        "low, 1, 1 1, '', 1.9, REJECTED",
        "low, 1.1, 1 1, '', 0.6, REJECTED",
        "low, 1, 1.1 1, '', 0.6, REJECTED",
        "low, 1, 1 1; -1 1, 0.4, 0.9, REJECTED",
        "low, 1, -1 1; 1 1, 1/3, 0.9, CONFIRMED",
        "low, 1, 1 0; 1 1, 0.1, 0.9, REJECTED",
        "low, 1, 0 0; 1 1, '', 1.6, CONFIRMED",
        "low, 1, 0 0; 1 1, 1.00000000000000000001, 1.6, UNDECIDED",
        "rises, 1, 0 0, '', 2, CONFIRMED",
        "rises, 1, 1 0; -1 0, '', 2, REJECTED"
    })
    void replayChecksEveryChoice(
            String property, String start, String rows, String switches, String time, Status status) {
        Confirmation found = PUSHED.replay(property, pushed(start, rows, switches, time));
        assertEquals(status, found.status(), found.reason());
    }

    @Test
    void aJumpAtTimeZeroMeetsADeadlineThere() {
        Simulation simulation = Simulation.of(Models.parse("""
                states: [x]
                initial: {box: {x: 0}}
                flow: {x: 1}
                jumps: [{name: leap, when: x <= 1, next: {x: 5}}]
                time: {horizon: 1, step: 1}
                properties: [{name: there, eventually: x >= 5, during: [0, 0]}]
                """));
        Counterexample start = new Counterexample(0, List.of("0"), Map.of(), List.of(), List.of()).at("0", List.of());
        assertNotEquals(Status.CONFIRMED, simulation.replay("there", start).status());
    }

    @Test
    void aCounterexampleOfTheWrongFormIsRefused() {
        assertThrows(InputException.class, () -> PUSHED.replay("low", pushed("1", "1 1; 0 1; 1 1", "0.5 0.2", "1")));
        assertThrows(InputException.class, () -> PUSHED.replay("low", pushed("1", "1 1", "0.5", "1")));
        assertThrows(InputException.class, () -> PUSHED.replay("low", pushed("1", "1 1", "", "-1")));
        Counterexample untimed = new Counterexample(0, List.of("1"), Map.of(), List.of(), List.of());
        assertThrows(InputException.class, () -> PUSHED.replay("low", untimed));
    }
}
