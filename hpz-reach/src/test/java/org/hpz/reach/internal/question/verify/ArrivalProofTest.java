package org.hpz.reach.internal.question.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.hpz.reach.Analysis;
import org.hpz.reach.Models;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Verdict;
import org.hpz.reach.internal.format.result.Arrival;
import org.junit.jupiter.api.Test;

class ArrivalProofTest {
    private static PropertyResult proved(String model) {
        PropertyResult result =
                Analysis.of(Models.parse(model)).verify().properties().get(0);
        assertEquals(Verdict.SAFE, result.verdict(), model);
        return result;
    }

    private static void assertFigures(PropertyResult result, double margin, double arrival) {
        assertTrue(result.margin() <= margin && result.margin() >= 0.4 * margin, result + " against " + margin);
        assertEquals(arrival, Arrival.of(result).latest().doubleValue(), result.toString());
    }

    @Test
    void theFiguresOfADecayAreThoseOfItsHighestStart() {
        Random random = new Random(3);
        for (int trial = 0; trial < 6; trial++) {
            double rate = (50 + random.nextInt(30)) / 100.0;
            double top = 2 + random.nextInt(4);
            PropertyResult result = proved("states: [x]\ninitial: {box: {x: [1, " + top + "]}}\nnext: {x: " + rate
                    + "*x}\nsteps: 15\nproperties: [{eventually: abs(x) <= 0.31}]");
            assertFigures(result, 0.31 - top * Math.pow(rate, 15), Math.ceil(Math.log(0.31 / top) / Math.log(rate)));
        }
    }

    @Test
    void whatIsToBeAvoidedLimitsTheMargin() {
        assertFigures(proved("""
                states: [x, y]
                initial: {box: {x: [0, 0.5], y: [0, 0.9]}}
                next: {x: x + 1}
                steps: 9
                properties: [{eventually: x > 3.75, avoid: y >= 1}]
                """), 0.1, 4);
    }

    @Test
    void aRareLateTrajectoryCounts() {
        PropertyResult result = proved("""
                states: [x, lag]
                initial: {box: {x: 0, lag: [0, 1]}}
                next: {x: 'x + if(0.61803 <= lag <= 0.61804, 0.5, 1)'}
                steps: 9
                properties: [{eventually: x >= 3.75}]
                """);
        assertTrue(result.margin() <= 0.75 && Arrival.of(result).latest().intValue() >= 8, result.toString());
    }

    @Test
    void aTrajectoryThatIsDroppedHasNotArrivedTheStepBefore() {
        String model = """
                states: [x]
                initial: {box: {x: {one-of: [0, 2]}}}
                next: {x: x + 1}
                assume: x <= %s
                steps: 6
                properties: [{eventually: x <= 1.5, steps: [1, 6]}]
                """;
        assertEquals(3, Arrival.of(proved(model.formatted("4.5"))).latest().intValue());
        // Where none is dropped before it arrives, the arrival is no later for the assumption.
        assertEquals(
                1,
                Arrival.of(proved(model.formatted("9").replace("[0, 2]", "[0, 0.25]")))
                        .latest()
                        .intValue());
    }

    @Test
    void anErrorBeyondTheTargetIsNone() {
        PropertyResult result = proved("""
                states: [x]
                initial: {box: {x: [0.25, 0.9]}}
                modes: [{name: on, when: x < 3, next: {x: 'x + if(0.61803 <= x <= 0.61804, 0.4, 1)'}}]
                steps: 2
                properties: [{eventually: x >= 3, steps: [0, 9]}]
                """);
        assertTrue(result.margin() <= 0.01803, result.toString());
        assertEquals(3, Arrival.of(result).latest().intValue());
    }

    @Test
    void aFlowArrivesByTheInstantAfterItsLatestCrossing() {
        // The crossing is at log(4), which is 1.39.
        assertFigures(proved("""
                states: [x]
                initial: {box: {x: [1, 2]}}
                flow: {x: -x}
                time: {horizon: 3, step: 0.25}
                properties: [{eventually: x <= 0.5}]
                """), 0.5 - 2 * Math.exp(-3), 1.5);
    }
}
