package org.hpz.reach;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.Interval;
import org.junit.jupiter.api.Test;

/** Replays witnesses in exact decimals, without any part of hpz. */
class WitnessesTest {
    private static final int STEPS = 12;

    private static final Model SAWTOOTH = Models.parse("""
            states: [x]
            initial: {box: {x: [0.1, 0.3]}}
            parameters: {gain: [0.8, 0.9]}
            inputs: {u: [0.2, 0.3]}
            modes:
              - {name: drop, when: x > 1, next: {x: x - 1}}
              - {name: rise, next: {x: gain*x + u}}
            steps: 12
            """);

    @Test
    void witnessesAreAdmissibleAndAttainEveryInnerBound() {
        List<Counterexample> witnesses = new ArrayList<>();
        Result result = Analysis.of(SAWTOOTH).withWitnesses(witnesses::add).reach();
        Interval[] attained = new Interval[STEPS + 1];
        Arrays.fill(attained, Interval.EMPTY);
        for (Counterexample witness : witnesses) {
            BigDecimal x = within(witness.initial().get(0), "0.1", "0.3");
            BigDecimal gain = within(witness.parameters().get("gain"), "0.8", "0.9");
            attained[0] = attained[0].hull(Interval.point(x.doubleValue()));
            for (int k = 0; k < witness.step(); k++) {
                BigDecimal u = within(witness.inputs().get(k).get(0), "0.2", "0.3");
                boolean drops = x.compareTo(BigDecimal.ONE) > 0;
                assertEquals(drops ? "drop" : "rise", witness.modes().get(k));
                x = drops ? x.subtract(BigDecimal.ONE) : gain.multiply(x).add(u);
                attained[k + 1] = attained[k + 1].hull(Interval.point(x.doubleValue()));
            }
        }
        for (int k = 0; k <= STEPS; k++) {
            Interval inner = result.steps().get(k).inner().get(0);
            assertEquals(inner.lower(), attained[k].lower(), 1e-9, "step " + k);
            assertEquals(inner.upper(), attained[k].upper(), 1e-9, "step " + k);
        }
        assertTrue(witnesses.size() <= 2 * (STEPS + 1));
    }

    @Test
    void askingForWitnessesChangesNoBound() {
        Analysis analysis = Analysis.of(SAWTOOTH);
        assertEquals(
                analysis.reach().steps(),
                analysis.withWitnesses(witness -> {}).reach().steps());
    }

    private static BigDecimal within(String text, String lower, String upper) {
        BigDecimal value = new BigDecimal(text);
        assertTrue(value.compareTo(new BigDecimal(lower)) >= 0 && value.compareTo(new BigDecimal(upper)) <= 0, text);
        return value;
    }
}
