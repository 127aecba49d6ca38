package org.hpz.reach.internal.engine.builtin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.reach.Analysis;
import org.hpz.reach.Models;
import org.hpz.reach.Pipeline;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Result;
import org.hpz.reach.StepResult;
import org.hpz.reach.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnginesTest {
    private static final String HENON = """
            states: [x, y]
            initial: {box: {x: [0.3, 0.4], y: [0.1, 0.2]}}
            next: {x: 1 - 1.4*x^2 + y, y: 0.3*x}
            steps: 13
            """;

    private static final String RELAY = """
            states: [x, v]
            initial: {box: {x: [0.8, 1.2], v: [-0.2, 0.2]}}
            inputs: {w: [-0.05, 0.05]}
            next: {x: x + 0.3*v, v: "0.6*v + if(x + v > 0, -0.2, 0.2) + w*(1 + x)"}
            steps: 20
            """;

    private static Analysis of(String text) {
        return Analysis.of(Models.parse(text));
    }

    private static Analysis of(String text, String engine) {
        return of(text).withPipeline(Pipeline.builder().engine(engine).build());
    }

    private static void assertEnds(Result result, int state, double lower, double upper) {
        Interval side = result.steps().get(result.steps().size() - 1).outer().get(state);
        assertTrue(side.lower() <= lower + 1e-12 && side.upper() >= upper - 1e-12, side.toString());
        assertTrue(side.width() <= 1.01 * (upper - lower) + 1e-9, side.toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {HENON, RELAY})
    void anyNumberOfThreadsGivesTheSameNumbers(String text) {
        Result alone = of(text).withTolerance(0.03).withThreads(1).reach();
        assertEquals(Result.Status.TIGHT, alone.status());
        assertEquals(
                alone.steps(),
                of(text).withTolerance(0.03).withThreads(3).reach().steps());
    }

    @ParameterizedTest
    @ValueSource(strings = {"adaptive", "direct"})
    void aTimerInTenthsLandsOnItsThreshold(String engine) {
        // In doubles 0.1 + 0.1 + 0.1 is above 0.3, so the reset would come one step early.
        Result result = of("""
                states: [x, t]
                initial: {box: {x: [1, 2], t: 0}}
                modes:
                  - {name: reset, when: t > 0.3, next: {x: 0.5*x, t: 0}}
                  - {name: wait, when: otherwise, next: {x: x + 1, t: t + 0.1}}
                steps: 5
                """, engine).reach();
        assertEnds(result, 0, 2.5, 3);
    }

    @Test
    void settingAFlagThatIsSetDoesNotFork() {
        Result result = of("""
                states: [x, seen]
                initial: {box: {x: [0, 1], seen: 1}}
                modes:
                  - {name: see, when: x > 0.5, next: {x: 0.9*x, seen: 1}}
                  - {name: far, when: x > 2, next: {x: 0.9*x, seen: 1}}
                  - {name: keep, when: otherwise, next: {x: 0.9*x}}
                steps: 5
                """).reach();
        assertEquals(1, result.steps().get(5).leaves());
        assertEnds(result, 0, 0, 0.59049);
        assertEquals(List.of("mode 'far' is never entered"), result.warnings());
    }

    @Test
    void aModeThatOverlapsATwinOfOtherwiseKeepsBoth() {
        assertEnds(of("""
                states: [x, seen]
                initial: {box: {x: [0.6, 1], seen: 1}}
                modes:
                  - {name: see, when: x > 0.5, next: {seen: 1}}
                  - {name: drop, when: x > 0, next: {x: x - 5}}
                  - {name: keep, when: otherwise, next: {x: x}}
                steps: 1
                """).reach(), 0, -4.4, 1);
    }

    @Test
    void aWarningNamesTheWorstDoubtAndNotTheFirst() {
        Result result = of("""
                states: [x, y]
                initial: {box: {x: [0.1, 1], y: [-1, 2]}}
                next: {x: "sqrt(x - 0.1)*0 + 0.5", y: "if(step > 1, atan(1/(y - sqrt(2)*exp(-1))), y)"}
                steps: 4
                """, "direct").reach();
        assertTrue(
                result.warnings().get(0).contains("step 2 reaches states where 1/"),
                result.warnings().toString());
    }

    @Test
    void aCancellationThatHoldsOnlyOnceLosesNoLeaf() {
        String text = """
                states: [x]
                initial: {box: {x: [-1, 1]}}
                next: {x: "if(x < 0, x - 1, x + 1)"}
                steps: 6
                """;
        for (int moment = 1; moment < 120; moment++) {
            AtomicInteger asked = new AtomicInteger(moment);
            Result result = of(text).withThreads(1)
                    .cancelledWhen(() -> asked.decrementAndGet() == 0)
                    .reach();
            for (StepResult step : result.steps()) {
                assertTrue(step.outer().get(0).contains(Interval.of(-1 - step.k(), 1 + step.k())), step.toString());
            }
        }
    }

    @Test
    void aGuardOnTheStepIsExact() {
        assertEnds(of("""
                states: [x]
                initial: {box: {x: [0, 1]}}
                next: {x: "if(0.1*step >= 0.7, x + 1, x)"}
                steps: 9
                """).reach(), 0, 2, 3);
    }

    @Test
    void inputsFromADiscAreNotBoxed() {
        // Each step adds a disc of radius 0.1, and a rotation keeps discs.
        assertEnds(of("""
                states: [x, y]
                initial: {point: [0, 0]}
                inputs: [u, v]
                input-set: {ellipsoid: {c: [0, 0], Q: [[0.01, 0], [0, 0.01]]}}
                next: {x: 0.6*x - 0.8*y + u, y: 0.8*x + 0.6*y + v}
                steps: 6
                """).reach(), 0, -0.6, 0.6);
    }

    @Test
    void aLooseResultNamesTheStepAndTheExpression() {
        Result result = of(HENON, "direct:terms=4").reach();
        assertTrue(result.status() != Result.Status.TIGHT);
        String warning = String.join("\n", result.warnings());
        assertTrue(warning.contains("step") && warning.contains("x^2") && warning.contains("try"), warning);
    }

    @ParameterizedTest
    @ValueSource(strings = {"adaptive", "direct"})
    void aModeThatIsNeverEnteredIsReported(String engine) {
        Result result = of("""
                states: [x]
                initial: {box: {x: [0, 1]}}
                modes: [{name: far, when: x > 5, next: {x: 0}}, {name: near, when: otherwise, next: {x: 0.5*x}}]
                steps: 3
                """, engine).reach();
        assertEquals(List.of("mode 'far' is never entered"), result.warnings());
    }

    @ParameterizedTest
    @ValueSource(strings = {"adaptive", "direct"})
    void aMarginIsProvedThroughAKink(String engine) {
        PropertyResult verdict = of("""
                states: [x]
                initial: {box: {x: [-1, 2]}}
                next: {x: 0.5*x}
                steps: 3
                properties: [{name: small, always: abs(x) - 0.5*x <= 2}]
                """, engine).verify().properties().get(0);
        assertEquals(Verdict.SAFE, verdict.verdict());
        assertTrue(verdict.margin() <= 0.5 && verdict.margin() > 0.49, verdict.toString());
    }

    @Test
    void aNarrowGapBetweenGuardsIsAnError() {
        InputException error = assertThrows(InputException.class, of("""
                states: [x]
                initial: {box: {x: [0, 1]}}
                modes: [{name: low, when: x^3 <= 0.2, next: {x: x}}, {name: high, when: x^3 >= 0.2000001, next: {x: x}}]
                steps: 2
                properties: [{name: small, always: x <= 2}]
                """)::verify);
        assertTrue(error.getMessage().contains("mode"), error.getMessage());
    }
}
