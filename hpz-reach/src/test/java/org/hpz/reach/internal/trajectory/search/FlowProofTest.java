package org.hpz.reach.internal.trajectory.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Objects;
import org.hpz.core.InputException;
import org.hpz.reach.Confirmation;
import org.hpz.reach.Counterexample;
import org.hpz.reach.Simulation;
import org.hpz.reach.Trajectory;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.work.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What validated integration makes of the trajectories that floating point finds. */
class FlowProofTest {
    private static final String SINE = "states: [x, v]; initial: {box: {x: 0, v: [0.9, 1]}}; flow: {x: v, v: -x}; "
            + "time: {horizon: 2, step: 1}; ";
    private static final String SWING =
            "states: [x, v]; initial: {box: {x: 0, v: 0}}; inputs: {u: [-1, 1]}; " + "flow: {x: v, v: u - x}; ";
    private static final String BALL = "states: [h, v]; initial: {box: {h: [4.05, 5], v: 0}}; flow: {h: v, v: -10}; "
            + "jumps: [{name: bounce, when: h <= 0 and v < 0, next: {v: -0.5*v}}]; time: {horizon: 1.5, step: 0.75}; ";
    private static final String LINE = "states: [x]; initial: {box: {x: [1, 2]}}; time: {horizon: 2, step: 0.5}; ";

    private static InnerBoxes proved(InnerBoxes boxes, int threads) {
        try (Workers workers = new Workers(threads, Fixtures.UNLIMITED)) {
            boxes.validate((step, entry) -> 1e-6, Long.MAX_VALUE, workers, Fixtures.UNLIMITED);
        }
        boxes.keepProved();
        assertFalse(boxes.isEstimated());
        return boxes;
    }

    @Test
    void provedBoundsLieJustInsideTheClosedForm() {
        InnerBoxes boxes = proved(Fixtures.improved(Fixtures.transition(SINE)), 1);
        double[][] pairs = {
            {boxes.upper(2, 0), Math.sin(2)},
            {-boxes.lower(2, 0), -0.9 * Math.sin(2)},
            {boxes.upper(2, 2), 1},
            {-boxes.lower(2, 3), -Math.cos(2)}
        };
        for (double[] pair : pairs) {
            assertTrue(pair[0] <= pair[1] && pair[0] > pair[1] - 1e-5, pair[0] + " against " + pair[1]);
        }
        InnerBoxes shared = proved(Fixtures.improved(Fixtures.transition(SINE)), 3);
        assertEquals(boxes.range(2, 2), shared.range(2, 2));
    }

    @Test
    void anEstimateThatStepsOverABumpIsNotKept() {
        // y gains sqrt(pi) while x passes 0.3137.
        InnerBoxes boxes = Fixtures.sampled(Fixtures.transition("states: [x, y]; initial: {box: {x: 0, y: [0, 1]}}; "
                + "flow: {x: 1, y: '1e6*exp(-(1e6*(x - 0.3137))^2)'}; time: {horizon: 1, step: 1}"));
        assertEquals(1, boxes.upper(1, 1), 1e-9);
        proved(boxes, 1);
        assertEquals(Math.sqrt(Math.PI), boxes.lower(1, 1), 1e-3);
        assertEquals(1 + Math.sqrt(Math.PI), boxes.upper(1, 1), 1e-3);
    }

    @Test
    void aWitnessAttainsItsBound() {
        Transition transition = Fixtures.transition(SWING + "time: {horizon: 2*pi, step: 2*pi}");
        InnerBoxes boxes = new InnerBoxes(transition, 1, Fixtures.UNLIMITED, true);
        boxes.sample(1);
        boxes.improve(1, 0, true);
        List<Counterexample> witnesses = proved(boxes, 1).witnesses(2);
        assertEquals(4, boxes.upper(1, 0), 1e-5);
        assertTrue(
                witnesses.stream().anyMatch(found -> found.inputs().equals(List.of(List.of("-1"), List.of("1")))),
                witnesses::toString);
    }

    /** The times are those between which the closed form breaks the property. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                SINE + "properties: [{name: p, always: x <= 0.99}] | 1.429 | 1.713",
                SINE + "properties: [{name: p, always: x <= 0.98, during: [0, 1.4]}] | 1.370 | 1.4",
                SINE + "properties: [{name: p, never: 0.4999 < x < 0.5 and v > 0.865}] | 0.523 | 0.525",
                SINE + "properties: [{name: p, always: v < 1}] | 0 | 0",
                SWING + "time: {horizon: 7, step: 1}; properties: [{name: p, always: x < 4.2, during: [7, 7]}] | 7 | 7",
                BALL + "properties: [{name: p, always: v >= -9.999}] | 0.9999 | 1",
                BALL + "properties: [{name: p, always: v <= 4.999}] | 0.9998 | 1.0001",
                LINE
                        + "flow: {x: '1e6*exp(-(1e6*(t - 0.3137))^2)'}; properties: [{name: p, always: x < 3.7}] | 0.3137 | 2"
            })
    void findsAndReplaysACounterexample(String model, double from, double to) {
        Transition transition = Fixtures.transition(model);
        Counterexample found = Fixtures.falsifier(transition).sample(8).orElseThrow();
        double time = Double.parseDouble(Objects.requireNonNull(found.time()));
        assertTrue(from <= time && time <= to, found + " at " + time);
        Confirmation replayed = Simulation.of(transition.model()).replay("p", found);
        assertEquals(Confirmation.Status.CONFIRMED, replayed.status(), replayed.reason());
        Trajectory run = replayed.trajectory();
        assertEquals(time, run.time(run.lastStep()));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                SINE + "properties: [{name: p, always: x <= 1}]",
                SINE + "properties: [{name: p, always: x <= 0.99, during: [0, 1.4]}]",
                SWING + "time: {horizon: 2*pi, step: 2*pi, hold: [u]}; properties: [{name: p, always: x < 2.001}]",
                // Floating point steps over the bump that pushes y down, and sees y pass 1.5.
                "states: [x, y]; initial: {box: {x: 0, y: [0, 1]}}; flow: {x: 1, y: '1 - 1e6*exp(-(1e6*(x - 0.3137))^2)'}; "
                        + "time: {horizon: 1, step: 1}; properties: [{name: p, always: y < 1.5}]"
            })
    void findsNoneWhereThereIsNone(String model) {
        assertTrue(Fixtures.falsifier(Fixtures.transition(model)).sample(4).isEmpty());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                LINE + "flow: {x: -1 - sqrt(x)} | in the rate of x is undefined at time 0.8",
                LINE + "flow: {x: log(x - 3)} | is undefined at time 0, where x = 1.5",
                LINE + "modes: [{name: a, when: x > 0.2, flow: {x: -1}}] | no mode applies at time 1.3"
            })
    void confirmsAnErrorOfTheModel(String model, String words) {
        String message = Objects.requireNonNull(
                assertThrows(InputException.class, () -> Fixtures.sampled(Fixtures.transition(model)))
                        .getMessage());
        assertTrue(message.contains(words), message);
    }

    @Test
    void aSolutionThatOnlyTouchesTheEdgeOfADomainIsNoError() {
        InnerBoxes boxes = Fixtures.sampled(Fixtures.transition(LINE + "flow: {x: -2*sqrt(x)}"));
        assertEquals(0.25, boxes.lower(1, 0), 1e-6);
    }
}
