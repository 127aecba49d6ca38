package org.hpz.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import org.hpz.reach.Pipeline;
import org.hpz.reach.Verdict;
import org.junit.jupiter.api.Test;

class ControlRunTest {
    /** Three steps gain 2.7 at the most, against the wind. */
    private static ControlRun walkFrom(String start) {
        String model = """
                states: [x]
                initial: {box: {x: %s}}
                controls: {u: [-1, 1]}
                inputs: {wind: [-0.1, 0.1]}
                next: {x: x + u + wind}
                steps: 3
                properties: [{name: arrives, eventually: 2 <= x <= 2.5}]
                """.formatted(start);
        return ControlRun.of(
                model, Pipeline.defaults(), new Settings(0.01, Duration.ofMinutes(1), 1, 0, 1), () -> false);
    }

    @Test
    void verifiesTheControllerThatItFinds() {
        ControlRun run = walkFrom("[0, 1]");
        assertTrue(run.wonAll() && run.rules() > 1, run.toString());
        assertEquals(Verdict.SAFE, run.verdict());
    }

    @Test
    void aFailureFromLostStatesIsNotUnsound() {
        ControlRun run = walkFrom("[-1, 1]");
        assertEquals(0.85, run.won(), 0.011);
        assertEquals(Verdict.UNSAFE, run.verdict());
        assertFalse(run.isUnsound());
    }
}
