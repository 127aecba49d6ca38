package org.hpz.reach;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.hpz.core.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Random formulas on a walk with so few trajectories that each can be judged by the definitions. */
class FormulaTest {
    private static final int STEPS = 6;

    private record Claim(String text, BiPredicate<int[], Integer> holds) {}

    private static Claim claim(Random random, int depth, int ahead) {
        int kind = depth == 0 ? 0 : random.nextInt(9);
        if (kind == 0) {
            int level = random.nextInt(5) - 2;
            return random.nextBoolean()
                    ? new Claim("x > " + level + " + 0.5", (run, k) -> run[k] > level)
                    : new Claim("x < " + level + " + 0.5", (run, k) -> run[k] <= level);
        }
        int to = kind < 5 ? 0 : random.nextInt(Math.min(ahead, 3) + 1);
        int from = random.nextInt(to + 1);
        Claim f = claim(random, depth - 1, ahead - to);
        Claim g = claim(random, depth - 1, ahead - to);
        String window = "[" + from + "," + to + "]";
        return switch (kind) {
            case 1 -> new Claim("not (" + f.text + ")", f.holds.negate());
            case 2 -> new Claim("(" + f.text + ") and (" + g.text + ")", f.holds.and(g.holds));
            case 3 -> new Claim("(" + f.text + ") or (" + g.text + ")", f.holds.or(g.holds));
            case 4 ->
                new Claim(
                        "(" + f.text + ") implies (" + g.text + ")",
                        f.holds.negate().or(g.holds));
            case 5 ->
                new Claim(
                        "always" + window + "(" + f.text + ")",
                        (run, k) -> IntStream.rangeClosed(k + from, k + to).allMatch(j -> f.holds.test(run, j)));
            case 6 ->
                new Claim(
                        "eventually" + window + "(" + f.text + ")",
                        (run, k) -> IntStream.rangeClosed(k + from, k + to).anyMatch(j -> f.holds.test(run, j)));
            default ->
                new Claim(
                        "(" + f.text + ") until" + window + " (" + g.text + ")",
                        (run, k) -> IntStream.rangeClosed(k + from, k + to)
                                .anyMatch(j -> g.holds.test(run, j)
                                        && IntStream.range(k, j).allMatch(i -> f.holds.test(run, i))));
        };
    }

    private static int[] walk(int ups) {
        int[] run = new int[STEPS + 1];
        for (int k = 0; k < STEPS; k++) {
            run[k + 1] = run[k] + (ups >> k & 1) * 2 - 1;
        }
        return run;
    }

    private static Model model(String formula, String rest) {
        return Models.parse(
                "{states: [x], initial: {box: {x: [0, 0.25]}}, inputs: {u: {one-of: [-1, 1]}}, next: {x: x + u}, steps: "
                        + STEPS + ", properties: [{name: p, formula: '" + formula + "'}]" + rest + "}");
    }

    private static PropertyResult verify(Model model) {
        return Analysis.of(model).withThreads(1).verify().properties().get(0);
    }

    @Test
    void verdictsAreThoseOfAllTrajectories() {
        Random random = new Random(1);
        Map<Verdict, Integer> counts = new EnumMap<>(Verdict.class);
        for (int i = 0; i < Integer.getInteger("formulas", 150); i++) {
            Claim claim = claim(random, 1 + i % 4, STEPS);
            boolean holds = IntStream.range(0, 1 << STEPS).allMatch(ups -> claim.holds.test(walk(ups), 0));
            Model model = model(claim.text, "");
            PropertyResult result = verify(model);
            assertEquals(holds ? Verdict.SAFE : Verdict.UNSAFE, result.verdict(), claim.text);
            counts.merge(result.verdict(), 1, Integer::sum);
            if (!holds) {
                List<List<String>> inputs = result.counterexample().inputs();
                int ups = IntStream.range(0, STEPS)
                        .map(k -> inputs.get(k).get(0).equals("1") ? 1 << k : 0)
                        .sum();
                assertEquals(false, claim.holds.test(walk(ups), 0), claim.text);
                assertEquals(
                        Confirmation.Status.CONFIRMED,
                        Simulation.of(model)
                                .replay("p", result.counterexample())
                                .status());
            }
        }
        assertTrue(counts.get(Verdict.SAFE) > 30 && counts.get(Verdict.UNSAFE) > 30, counts::toString);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x > 1 and x > 2 implies eventually[0,1](x > 9)       | SAFE   |
            x < 1 or x > 2 implies eventually[0,1](x > 9)        | UNSAFE |
            x > 1 implies x > 2 implies x > 3                    | SAFE   |
            not x > 1 until[0,1] x > 9                           | SAFE   |
            always[1,6](x > 0.5 implies log(x) > -1)             | SAFE   |
            always[2,2*3](abs(x - delay(x, 2)) < 2.5)            | SAFE   |
            always[0,3](eventually[0,3](delay(x, 1) < x))        | UNSAFE |
            eventually[0,6](x < -0.5) or always[0,6](x > -0.5)   | SAFE   |
            always[0,4](x > 1.5 implies eventually[1,2](x < 1.5)) | SAFE   | ', assume: x < 2.5'
            always[0,4](x > 1.5 implies eventually[1,2](x < 1.5)) | UNSAFE | ', assume: x < 3.5'
            always[0,4](x > 1)                                   | SAFE   | ', assume: x > 1'
            always[0,1](x < 0.5)                                 | UNSAFE | ', assume: step < 3'
            """)
    void precedenceDelaysAndAssumptions(String formula, Verdict expected, String rest) {
        Model model = model(formula, rest == null ? "" : rest);
        PropertyResult result = verify(model);
        assertEquals(expected, result.verdict());
        if (expected == Verdict.UNSAFE) {
            assertEquals(
                    Confirmation.Status.CONFIRMED,
                    Simulation.of(model).replay("p", result.counterexample()).status());
        }
    }

    @Test
    void aReplayRejectsATrajectoryThatSatisfiesTheFormula() {
        Counterexample found = verify(model("always[0,2](x < 1.5)", "")).counterexample();
        Model other = model("eventually[0,2](x > 1.5)", "");
        assertEquals(
                Confirmation.Status.REJECTED,
                Simulation.of(other).replay("p", found).status());
    }

    @Test
    void aSafeSetHasTheStartsThatSatisfyIt() {
        Model model = Models.builder()
                .states("x")
                .initial("x", 0, 1)
                .next("x", "x + 1")
                .steps(5)
                .formula("waits", "(x < 3.75) until[0,5] (x >= 4)")
                .build();
        SafeSet found = Analysis.of(model).safeSet();
        assertEquals(0.75, found.safe().share(), 0.011);
        assertEquals(0.25, found.unsafe().share(), 0.011);
        assertTrue(found.safe().share() <= 0.75 && found.unsafe().share() <= 0.25);
        assertEquals(6, Analysis.of(model).reach().steps().size());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            always(x > 0)                 | needs a window
            (x > 0) until (x > 1)         | needs a window
            always[3,1](x > 0)            | reversed
            always[0,1.5](x > 0)          | whole number
            always[0,x](x > 0)            | whole number
            always[2](x > 0)              | two ends
            always[0,2](x > 0             | parentheses
            1 + always[0,2](x > 0)        | arithmetic
            always[0,2](y > 0)            | y
            always[0,2](u > 0)            | input
            always[0,4](always[0,3](x>0)) | step 7
            x > 0 implies                 | empty
            """)
    void refusesWhatIsNoFormula(String formula, String words) {
        String message =
                assertThrows(InputException.class, () -> model(formula, "")).getMessage();
        assertTrue(message.contains(words), message);
    }

    @Test
    void refusesAFormulaThatRemembersTooMuch() {
        Model model =
                Models.parse("{states: [x], initial: {box: {x: 0}}, next: {x: x}, steps: 80, properties: [{formula:"
                        + " 'always[0,40](x > 1 implies eventually[30,30](x < 0))'}]}");
        assertTrue(assertThrows(InputException.class, () -> verify(model))
                .getMessage()
                .contains("remember too much"));
    }
}
