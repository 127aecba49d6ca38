package org.hpz.reach.internal.engine.builtin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.reach.Analysis;
import org.hpz.reach.Models;
import org.hpz.reach.Pipeline;
import org.hpz.reach.Result;
import org.hpz.reach.Verdict;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Models at the ends of the doubles' range, and on the edge of a domain. */
class EdgeCasesTest {
    private static Analysis of(String engine, String text) {
        return Analysis.of(Models.parse(text))
                .withPipeline(Pipeline.builder().engine(engine).build());
    }

    @ParameterizedTest
    @ValueSource(strings = {"adaptive", "direct"})
    void aViolationNearOverflowIsFound(String engine) {
        // The least value is -1.5e307, at x = -0.5.
        Result result = of(engine, """
                states: [x]
                initial: {box: {x: [-1, 1]}}
                next: {x: x}
                steps: 1
                properties: [{name: above, always: 6e307*x^2 + 6e307*x > -1e307}]
                """).verify();
        assertEquals(Verdict.UNSAFE, result.properties().get(0).verdict());
    }

    @ParameterizedTest
    @ValueSource(strings = {"adaptive", "direct"})
    void inputsMayHaveASubnormalSide(String engine) {
        List<Interval> box = of(engine, """
                states: [x, y]
                initial: {point: [0, 0]}
                inputs: [u, w]
                input-set: {union: [{box: [[0, 1e-310], [0, 1]]}, {box: [[0, 1e-311], [2, 3]]}]}
                next: {x: x + u, y: y + w}
                steps: 2
                """).reach().steps().get(2).outer();
        assertTrue(box.get(0).contains(Interval.of(0, 2e-310)), box.toString());
        assertEquals(Interval.of(0, 6), box.get(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"adaptive", "direct"})
    void aTimerMayEndOnTheEdgeOfARoot(String engine) {
        Analysis analysis = of(engine, """
                states: [t, x]
                initial: {box: {t: 0, x: [0, 1]}}
                next: {t: t + 0.1, x: x*sqrt(1 - t)*(1 - t)^1.5}
                steps: 11
                properties: [{name: small, always: x <= 2}]
                """);
        Result result = analysis.verify();
        assertEquals(Verdict.SAFE, result.properties().get(0).verdict());
        assertEquals(List.of(), result.warnings());
    }

    @ParameterizedTest
    @ValueSource(strings = {"adaptive", "direct"})
    void anIfThatChangesNothingIsPolynomial(String engine) {
        Result result = Analysis.of(Models.parse("""
                states: [x, flag]
                initial: {box: {x: [-1, 1], flag: 1}}
                next: {x: x^2, flag: "if(x > 0, 1, flag)"}
                steps: 1
                """))
                .withPipeline(
                        Pipeline.builder().engine(engine).enclosure("exact").build())
                .reach();
        assertEquals(
                List.of(Interval.of(0, 1), Interval.ONE), result.steps().get(1).outer());
    }

    @ParameterizedTest
    @ValueSource(strings = {"adaptive", "direct"})
    void aGapBetweenGuardsIsAnErrorInAWideSet(String engine) {
        InputException error = assertThrows(InputException.class, of(engine, """
                states: [x]
                initial: {box: {x: [-1e12, 1e12]}}
                modes: [{name: low, when: x < 3, next: {x: 0}}, {name: high, when: x > 50, next: {x: 1}}]
                steps: 2
                properties: [{name: small, always: x <= 2, steps: [1, 2]}]
                """)::verify);
        assertTrue(error.getMessage().contains("no mode applies"), error.getMessage());
    }
}
