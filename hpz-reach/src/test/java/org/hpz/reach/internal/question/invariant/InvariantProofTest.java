package org.hpz.reach.internal.question.invariant;

import static java.util.Objects.requireNonNull;
import static org.hpz.reach.Verdict.SAFE;
import static org.hpz.reach.Verdict.UNKNOWN;
import static org.hpz.reach.Verdict.UNSAFE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.reach.Model;
import org.hpz.reach.Models;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.internal.question.Ask;
import org.hpz.reach.internal.question.Plant;
import org.junit.jupiter.api.Test;

class InvariantProofTest {
    @Test
    void tellsApartBoundsAroundTheLimitOfNoise() {
        assertEquals(List.of(SAFE, UNSAFE, UNSAFE), Ask.verdicts("""
                states: [x]
                initial: {box: {x: 0}}
                inputs: {u: [-1, 1]}
                next: {x: 0.5*x + u}
                steps: 3
                properties:
                  - {name: roomy, always: abs(x) <= 2.001, steps: [0, forever]}
                  - {name: snug, always: x <= 1.99, steps: [0, forever]}
                  - {name: sliver, never: abs(x - 1.234567) < 1e-7, steps: [5, forever]}
                """));
    }

    @Test
    void provesSixStatesThatNoBoxKeepsForOneStep() {
        assertEquals(List.of(SAFE), Ask.verdicts("""
                states: [a, b, c, d, e, f]
                initial: {box: {a: [0, 1], b: 0, c: [0, 1], d: 0, e: [0, 1], f: 0}}
                inputs: {u: [-0.1, 0.1]}
                next: {a: a + 0.3*b, b: 0.7*b + 0.3*(0.3*c - sin(a)), c: c + 0.3*d, d: 0.7*d + 0.3*(0.2*e - c),
                       e: e + 0.3*f, f: 0.7*f + 0.3*(u - e)}
                steps: 5
                properties: [{name: settles, always: abs(a) <= 0.1, steps: [60, forever]}]
                """));
    }

    @Test
    void provesTheThermostatAndKeepsItsFlagExact() {
        PropertyResult result = Ask.results("""
                states: [T1, T2, heating]
                initial: {box: {T1: [20, 21], T2: [17, 18], heating: 1}}
                parameters: {h: 0.1, outside: [4, 5]}
                define:
                  warmer1: T1 + h*(9*heating - 0.5*(T1 - T2) - 0.15*(T1 - outside) - 1e-9*((T1 + 273)^4 - (outside + 273)^4))
                  warmer2: T2 + h*(0.5*(T1 - T2) - 0.15*(T2 - outside))
                modes:
                  - {name: switch-off, when: T1 >= 23, next: {T1: warmer1, T2: warmer2, heating: 0}}
                  - {name: switch-on, when: T1 <= 19, next: {T1: warmer1, T2: warmer2, heating: 1}}
                  - {name: keep, when: otherwise, next: {T1: warmer1, T2: warmer2}}
                steps: 5
                properties: [{name: comfortable, always: 17 <= T1 <= 26, steps: [0, forever]}]
                """).get(0);
        assertEquals(SAFE, result.verdict());
        Hpz invariant = requireNonNull(result.invariant());
        assertTrue(Ask.mayHold(invariant, 21, 17.2, 1, 4.5));
        assertFalse(Ask.mayHold(invariant, 21, 17.2, 0.5, 4.5));
    }

    @Test
    void looksFarAheadForACounterexample() {
        PropertyResult result = Ask.results("""
                states: [x]
                initial: {box: {x: [1, 2]}}
                next: {x: 1.001*x}
                steps: 10
                properties: [{name: bounded, always: x <= 5, steps: [0, forever]}]
                """).get(0);
        assertTrue(requireNonNull(result.counterexample()).step() >= 917);
    }

    @Test
    void takesTheStepForAnyLaterOne() {
        List<PropertyResult> results = Ask.results("""
                states: [x]
                initial: {box: {x: 0}}
                next: {x: "0.5*x + sin(step) + if(step < 5, 3, 0) + if(step == 700, 20, 0)"}
                steps: 5
                properties:
                  - {name: before-the-kick, always: x <= 10, steps: [0, forever]}
                  - {name: with-it, always: x <= 43, steps: [0, forever]}
                  - {name: after-it, always: x <= 2.1, steps: [750, forever]}
                """);
        assertEquals(701, requireNonNull(results.get(0).counterexample()).step());
        assertEquals(SAFE, results.get(1).verdict());
        assertEquals(SAFE, results.get(2).verdict());
    }

    @Test
    void leavesOutAStateThatGrowsUnseen() {
        List<PropertyResult> results = Ask.results("""
                states: [position, speed]
                initial: {box: {position: 0, speed: [0, 1]}}
                next: {position: position + speed, speed: 0.9*speed + 0.2}
                steps: 3
                properties:
                  - {name: slow, always: speed <= 2.05, steps: [0, forever]}
                  - {name: near, always: position <= 1000, steps: [0, forever]}
                """);
        assertEquals(
                List.of(SAFE, UNSAFE),
                results.stream().map(PropertyResult::verdict).toList());
        assertNull(results.get(0).invariant());
        assertTrue(requireNonNull(results.get(0).reason()).contains("leaves out position"));
    }

    @Test
    void doesNotLeaveOutWhatLeadsToAnErrorOfTheModel() {
        String model = """
                states: [x, clock, z]
                initial: {box: {x: [0, 1], clock: 0, z: 0}}
                next: {x: 0.5*x, clock: clock + 1, z: "%s"}
                steps: 1
                properties: [{name: small, always: x <= 2, steps: [0, forever]}]
                """;
        for (String late : List.of("log(5000 - clock)", "if(clock < 5000, 0, sqrt(x - 3))")) {
            InputException error = assertThrows(InputException.class, () -> Ask.results(model.formatted(late)));
            assertTrue(error.reason().contains("undefined at step 5000"), error.reason());
        }
        assertEquals(List.of(SAFE), Ask.verdicts(model.formatted("z + clock/(1 + x) + 1/(1 + clock^2)")));
    }

    @Test
    void anInvariantOfCellsHasNoPointThatBreaksTheProperty() {
        PropertyResult result = Ask.results("""
                states: [x]
                initial: {box: {x: [0.2, 0.3]}}
                next: {x: 3.7*x*(1 - x)}
                steps: 1
                properties: [{name: inside, always: 0.1 < x < 0.93 and sin(3*x) > 0.345, steps: [0, forever]}]
                """).get(0);
        Hpz invariant = requireNonNull(result.invariant());
        assertTrue(Ask.mayHold(invariant, 0.925));
        assertFalse(Ask.mayHold(invariant, 0.93));
        assertFalse(Ask.mayHold(invariant, (Math.PI - Math.asin(0.345)) / 3 + 1e-9));
    }

    @Test
    void judgesATimerAtItsExactLimit() {
        assertEquals(List.of(SAFE, UNSAFE), Ask.verdicts("""
                states: [t]
                initial: {box: {t: 0}}
                next: {t: "if(t >= 1, 0, t + 0.1)"}
                steps: 1
                properties:
                  - {name: closed, always: t <= 1, steps: [0, forever]}
                  - {name: open, always: t < 1, steps: [0, forever]}
                """));
    }

    @Test
    void doesNotTakeASlowDriftForAnInvariant() {
        Model model = Models.parse("""
                states: [x]
                initial: {box: {x: [0, 1]}}
                next: {x: x + 1e-12}
                steps: 3
                properties: [{name: bounded, always: x <= 2, steps: [0, forever]}]
                """);
        // The search asks at each step whether to stop, so this lets it try both kinds of invariant.
        AtomicInteger polls = new AtomicInteger();
        PropertyResult result = Ask.about(model)
                .cancelledWhen(() -> polls.incrementAndGet() > 50_000)
                .verify()
                .properties()
                .get(0);
        assertEquals(UNKNOWN, result.verdict());
        assertTrue(requireNonNull(result.reason()).contains("proved up to step"), result.reason());
    }

    @Test
    void longSimulationsAgreeOnRandomModels() {
        Random random = new Random(Long.getLong("seed", 1));
        int safe = 0;
        int unsafe = 0;
        for (int trial = 0; trial < 16; trial++) {
            Plant plant = Plant.random(random);
            int from = random.nextBoolean() ? 0 : 6;
            double highest = Double.NEGATIVE_INFINITY;
            for (int run = 0; run < 200; run++) {
                double[][] states = plant.run(300, random);
                for (int k = from; k < states.length; k++) {
                    highest = Math.max(highest, states[k][0]);
                }
            }
            double limit = highest + (trial % 3 == 0 ? -0.001 : 0.15);
            PropertyResult result = Ask.about(
                            plant.model(2, "always: x <= " + limit + ", steps: [" + from + ", forever]"))
                    .verify()
                    .properties()
                    .get(0);
            if (result.verdict() == SAFE) {
                safe++;
                assertTrue(highest <= limit, plant.toString());
                checkInvariant(plant, result, limit, random);
            } else if (result.verdict() == UNSAFE) {
                unsafe++;
                double[][] states = plant.replay(requireNonNull(result.counterexample()));
                assertTrue(states.length > from && states[states.length - 1][0] > limit - 1e-12, plant.toString());
            }
        }
        assertTrue(safe >= 8 && unsafe >= 5, safe + " safe and " + unsafe + " unsafe");
    }

    private static void checkInvariant(Plant plant, PropertyResult result, double limit, Random random) {
        Matcher proof = Pattern.compile("step (\\d+), and (\\d+) step").matcher(requireNonNull(result.reason()));
        assertTrue(proof.find());
        int entry = Integer.parseInt(proof.group(1));
        int period = Integer.parseInt(proof.group(2));
        Hpz invariant = result.invariant();
        // Where y has no influence on x, the proof may leave it out.
        for (double[] point : invariant == null ? List.<double[]>of() : Ask.points(invariant, 10)) {
            assertTrue(point[0] <= limit + 1e-8, plant + " breaks the property");
            assertTrue(
                    Ask.mayHold(requireNonNull(invariant), plant.run(entry, random)[entry]), plant + " misses a state");
            assertTrue(Ask.mayHold(invariant, plant.run(point, period, random)[period]), plant + " is left");
        }
    }
}
