package org.hpz.reach.internal.question.verify;

import static java.util.Objects.requireNonNull;
import static org.hpz.reach.Verdict.SAFE;
import static org.hpz.reach.Verdict.UNSAFE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.hpz.reach.Counterexample;
import org.hpz.reach.Models;
import org.hpz.reach.Pipeline;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Result;
import org.hpz.reach.internal.question.Ask;
import org.hpz.reach.internal.question.Plant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventuallyTest {
    private static final int STEPS = 5;

    @ParameterizedTest
    @ValueSource(strings = {"adaptive", "direct"})
    void judgesEachTrajectoryOnItsOwn(String engine) {
        Result result = Ask.about(Models.parse("""
                states: [x]
                initial: {box: {x: [0, 3]}}
                next: {x: x + 1}
                steps: 8
                properties:
                  - {name: wide, eventually: 4.9 <= x <= 6}
                  - {name: narrow, eventually: 5 <= x <= 5.5}
                  - {name: pit-before, eventually: x >= 6, avoid: 4 <= x <= 4.1}
                  - {name: pit-after, eventually: x >= 6, avoid: 8 <= x <= 8.1}
                  - {name: pit-at-arrival, eventually: x >= 6, avoid: 6.5 <= x <= 6.6}
                  - {name: too-early, eventually: 4.9 <= x <= 6, steps: [4, 8]}
                  - {name: pit-before-window, eventually: x >= 6, avoid: x < 0.5, steps: [7, 8]}
                  - {name: past-the-last-step, eventually: x >= 11.5, steps: [0, 12]}
                  - {name: plain, always: x <= 11.5}
                """))
                .withPipeline(Pipeline.builder().engine(engine).build())
                .verify();
        assertEquals(
                List.of(SAFE, UNSAFE, UNSAFE, SAFE, UNSAFE, UNSAFE, UNSAFE, SAFE, SAFE),
                result.properties().stream().map(PropertyResult::verdict).toList());
        assertEquals(9, result.steps().size());
    }

    @Test
    void aCounterexampleIsInTheModelsOwnTerms() {
        Counterexample trace = requireNonNull(Ask.results("""
                states: [x]
                initial: {box: {x: 0}}
                parameters: {p: [1, 2]}
                inputs: {u: {one-of: [0, 1]}}
                modes: [{name: walk, when: x >= 0, next: {x: x + p*u}}]
                steps: 2
                properties: [{name: moves, eventually: x >= 1}]
                """).get(0).counterexample());
        assertEquals(List.of("0"), trace.initial());
        assertEquals(List.of(List.of("0"), List.of("0")), trace.inputs());
        assertEquals(List.of("walk", "walk"), trace.modes());
        assertTrue(trace.parameters().containsKey("p"));
    }

    /** Returns whether the states meet the target from step 2 on, and not the wall before. */
    private static boolean succeeds(double[][] states, double target, double wall) {
        for (int k = 0; k < states.length && states[k][1] > wall; k++) {
            if (k >= 2 && Math.abs(states[k][0]) <= target) {
                return true;
            }
        }
        return false;
    }

    @Test
    void simulationsAgreeOnRandomModels() {
        Random random = new Random(Long.getLong("seed", 2));
        int safe = 0;
        int unsafe = 0;
        for (int trial = 0; trial < 24; trial++) {
            Plant plant = Plant.random(random);
            double target = random.nextDouble(0.05, 0.5);
            double wall = random.nextDouble(-1.5, -0.2);
            String property =
                    "eventually: abs(x) <= " + target + ", avoid: y <= " + wall + ", steps: [2, " + STEPS + "]";
            PropertyResult result = Ask.about(plant.model(STEPS, property))
                    .verify()
                    .properties()
                    .get(0);
            if (result.verdict() == SAFE) {
                safe++;
                for (int run = 0; run < 2000; run++) {
                    assertTrue(succeeds(plant.run(STEPS, random), target, wall), plant + property);
                }
            } else if (result.verdict() == UNSAFE) {
                unsafe++;
                double[][] states = plant.replay(requireNonNull(result.counterexample()));
                assertFalse(succeeds(states, target, wall), plant + property);
                assertTrue(states.length == STEPS + 1 || states[states.length - 1][1] <= wall, plant + property);
            }
        }
        assertTrue(safe >= 5 && unsafe >= 5 && safe + unsafe >= 22, safe + " safe and " + unsafe + " unsafe");
    }
}
