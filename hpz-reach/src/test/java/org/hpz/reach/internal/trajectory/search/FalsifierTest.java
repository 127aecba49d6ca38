package org.hpz.reach.internal.trajectory.search;

import static org.hpz.reach.internal.trajectory.search.Fixtures.falsifier;
import static org.hpz.reach.internal.trajectory.search.Fixtures.start;
import static org.hpz.reach.internal.trajectory.search.Fixtures.transition;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.hpz.core.InputException;
import org.hpz.core.expr.Expressions;
import org.hpz.core.internal.program.Test.Truth;
import org.hpz.reach.Confirmation;
import org.hpz.reach.Counterexample;
import org.hpz.reach.Simulation;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.trajectory.exact.ExactEvaluator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FalsifierTest {
    private static Counterexample refute(String model) {
        Transition transition = transition(model);
        Counterexample found = falsifier(transition).sample(32).orElseThrow();
        Confirmation replayed = Simulation.of(transition.model()).replay("p", found);
        assertEquals(Confirmation.Status.CONFIRMED, replayed.status(), () -> found + ": " + replayed.reason());
        return found;
    }

    @ParameterizedTest(name = "{2}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            0.1 | 3 | {box: {x: [0, 0.1]}} | 2*x | always: x < 0.8, steps: [0, 3]
            1/3 | 1 | {box: {x: [0, 1]}} | 3*x | never: x == 1, steps: [1, 1]
            1/3 | 1 | {box: {x: [0, 1/3]}} | 3*x | always: x < 1, steps: [1, 1]
            pi/4 | 1 | {box: {x: [0, pi/4]}} | 2*x | always: x < pi/2, steps: [1, 1]
            sqrt(2) | 1 | {point: [sqrt(2)]} | x^2 | always: x < 1.9
            0 | 10 | {point: [0]} | x + 0.1 | never: x == 1
            0.1 | 20 | {point: [0.1]} | 11*x - 1 | never: x == 0.1, steps: [20, 20]
            1e-30 | 0 | {point: [1e-30]} | x | always: abs(x + 1) <= 1
            """)
    void findsTheOnlyStartThatFails(String start, int step, String set, String next, String property) {
        Counterexample found = refute("states: [x]; steps: 20; initial: " + set + "; next: {x: " + next
                + "}; properties: [{name: p, " + property + "}]");
        assertEquals(List.of(start), found.initial());
        assertEquals(step, found.step());
    }

    @ParameterizedTest(name = "{2}")
    @CsvSource(delimiter = '|', textBlock = """
            {point: [0.1]} | 11*x - 1 | always: 0.05 <= x <= 0.15
            {point: [0]} | x + 0.1 | always: x <= 2.5
            {box: {x: [0, 0.1]}} | x | always: 3*x <= 0.3
            {box: {x: [0, pi]}} | x | always: sin(x) >= 0
            {box: {x: [0, 3]}} | x + 1 | eventually: 5 <= x <= 6
            {box: {x: [0, 3]}} | x + 1 | eventually: x >= 6, avoid: 7 <= x <= 8
            {union: [{box: [[-2, -1]]}, {box: [[1, 2]]}]} | x | never: -1 < x < 1
            {ellipsoid: {c: [0], Q: [[2]]}} | x | always: x^2 <= 2
            """)
    void findsNothingWherePropertiesJustHold(String set, String next, String property) {
        Falsifier falsifier = falsifier(transition("states: [x]; steps: 25; initial: " + set + "; next: {x: " + next
                + "}; properties: [{name: p, " + property + "}]"));
        assertEquals(Optional.empty(), falsifier.sample(32));
        assertEquals(Optional.empty(), falsifier.search(25, start(1e9)));
        assertEquals(Optional.empty(), falsifier.confirm(start(0.1)));
    }

    /** The last column describes the set by hand, with the counterexample's x and y. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            ellipsoid | {ellipsoid: {c: [1, 0], Q: [[3, 1], [1, 2]]}} | 4.87 | 2*(x - 1)^2 - 2*(x - 1)*y + 3*y^2 <= 5
            triangle | {polytope: {A: [[-1, 0], [0, -1], [7, 3]], b: [0, 0, 4]}} | 2.666 | x >= 0 and y >= 0 and 7*x + 3*y <= 4
            vertex | {polytope: {A: [[-1, 0], [0, -1], [7, 3]], b: [0, 0, 4]}} | 8/3 | x == 0 and y == 4/3
            segment | {polytope: {A: [[3, 7], [-3, -7], [-1, 0], [0, -1]], b: [1, -1, 0, 0]}} | 0.333 | 3*x + 7*y == 1 and y >= 0
            plane | {hpz: {c: [0, 0], Gc: [[1, 0, 0], [0, 1, 0]], Ac: [[3, 7, 1]], b: [0.5]}} | 0.57 | abs(3*x + 7*y - 0.5) <= 1 and x <= 1
            circle | {hpz: {c: [0, 0], Gc: [[1, 0], [0, 1]], Ac: [[1, 1]], b: [1], R: [[2, 0], [0, 2]]}} | 2.236 | abs(x^2 + y^2 - 1) < 1e-100
            image | {image: {variables: [t], map: [t, sin(t)], of: {box: [[0, 3]]}}} | 3.82 | abs(y - sin(x)) < 1e-100
            union | {union: [{box: [[0, 1], [0, 1]]}, {point: [1/3, 2]}]} | 4 | x == 1/3 and y == 2
            map | {map: {matrix: [[1/3, 1], [0, 1]], of: {box: [[0, 1], [0, 1]]}}} | 3.33 | 0 <= x - y <= 1/3 and y <= 1
            """)
    void startsExactlyInsideEverySet(String name, String set, String limit, String inside) {
        Transition transition = transition("states: [x, y]; steps: 1; next: {x: x + 2*y}; initial: " + set
                + "; properties: [{name: p, always: x < " + limit + ", steps: [1, 1]}]");
        Counterexample found = falsifier(transition).sample(32).orElseThrow();
        ExactEvaluator evaluator = new ExactEvaluator(1024);
        evaluator.at(evaluator.values(found.initial().stream()
                .map(text -> Expressions.parse(text, List.of()))
                .toList()));
        String claim = inside + " and x + 2*y >= " + limit;
        assertEquals(
                Truth.TRUE, evaluator.decide(Expressions.parseCondition(claim, List.of("x", "y"))), found::toString);
    }

    @Test
    void steersFortyInputs() {
        Counterexample found = refute("states: [x]; initial: {point: [0]}; inputs: {u: [-1, 1]}; next: {x: u - x}; "
                + "steps: 40; properties: [{name: p, always: x <= 39.9}]");
        BigDecimal x = BigDecimal.ZERO;
        for (List<String> inputs : found.inputs()) {
            assertTrue(new BigDecimal(inputs.get(0)).abs().compareTo(BigDecimal.ONE) <= 0);
            x = new BigDecimal(inputs.get(0)).subtract(x);
        }
        assertTrue(x.compareTo(new BigDecimal("39.9")) > 0);
    }

    @Test
    void findsANeedle() {
        Counterexample found = refute(
                "states: [x, y]; initial: {box: [[0, 1], [0, 1]]}; steps: 5; "
                        + "modes: [{name: glitch, when: 0.3 <= x <= 0.30005 and 0.7 <= y <= 0.70004, next: {x: 100}}, "
                        + "{name: calm, when: otherwise, next: {x: 0.2*x, y: 0.5*y}}]; properties: [{name: p, always: x <= 2}]");
        assertEquals(List.of("glitch"), found.modes());
    }

    @Test
    void choosesAmongOverlappingModes() {
        Counterexample found = refute(
                "states: [x]; initial: {point: [0]}; steps: 30; properties: [{name: p, always: x < 30}]; "
                        + "modes: [{name: up, when: x > -99, next: {x: 1 - x}}, {name: down, when: x < 99, next: {x: -1 - x}}]");
        assertEquals(List.of("down", "up"), found.modes().subList(28, 30));
    }

    @Test
    void meetsAnEqualityWithSeveralUnknowns() {
        Counterexample found =
                refute("states: [x, y]; initial: {box: [[0, 1], [0, 1]]}; parameters: {k: [1, 2]}; steps: 1; "
                        + "next: {x: 3*k*x + 7*y}; properties: [{name: p, never: x == 5.4321, steps: [1, 1]}]");
        assertEquals(1, found.step());
    }

    @Test
    void confirmsALongRotation() {
        Counterexample found = refute("states: [x, y]; initial: {box: [[0.9, 1], [0, 0]]}; steps: 1500; "
                + "next: {x: cos(1)*x - sin(1)*y, y: sin(1)*x + cos(1)*y}; "
                + "properties: [{name: p, always: x^2 + y^2 < 0.99, steps: [1500, 1500]}]");
        assertEquals(List.of("1", "0"), found.initial());
    }

    @Test
    void findsTrajectoriesThatJumpOverATarget() {
        String walk = "states: [x]; initial: {box: {x: [0, 3]}}; next: {x: x + 1}; steps: 8; properties: [{name: p, ";
        Counterexample late = refute(walk + "eventually: 5 <= x <= 5.9999}]");
        assertEquals(8, late.step());
        assertTrue(Double.parseDouble(late.initial().get(0)) % 1 > 0.9999);
        Counterexample fallen = refute(walk + "eventually: x >= 6, avoid: 4.3 <= x <= 4.3001, steps: [7, 8]}]");
        assertEquals(4.30005, Double.parseDouble(fallen.initial().get(0)) + fallen.step(), 0.000051);
    }

    @Test
    void anUndefinedPropertyIsAnError() {
        Falsifier falsifier =
                falsifier(transition("states: [x]; initial: {box: {x: [1, 2]}}; next: {x: x - 1}; steps: 3; "
                        + "properties: [{name: p, always: sqrt(x) < 9}]"));
        InputException error = assertThrows(InputException.class, () -> falsifier.sample(8));
        assertTrue(error.reason().startsWith("sqrt(x) in property 'p' is undefined at step 2"), error.reason());
    }
}
