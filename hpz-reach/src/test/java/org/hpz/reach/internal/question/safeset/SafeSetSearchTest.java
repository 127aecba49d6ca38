package org.hpz.reach.internal.question.safeset;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.spi.Reduction;
import org.hpz.reach.Analysis;
import org.hpz.reach.Model;
import org.hpz.reach.Models;
import org.hpz.reach.Pipeline;
import org.hpz.reach.ResultFiles;
import org.hpz.reach.SafeSet;
import org.hpz.reach.internal.question.Ask;
import org.hpz.reach.internal.question.Plant;
import org.junit.jupiter.api.Test;

class SafeSetSearchTest {
    private static final String HYPERBOLA = """
            states: [x]
            initial: {box: {x: [0, 1]}}
            parameters: {p: [1, 2]}
            next: {x: p*x}
            steps: 2
            properties: [{name: small, always: x <= 1}]
            """;

    private static SafeSet assertShare(double truth, double tolerance, String model) {
        SafeSet found = Ask.about(Models.parse(model)).withTolerance(tolerance).safeSet();
        String shares = found.safe().share() + " safe and " + found.unsafe().share() + " unsafe";
        assertTrue(found.safe().share() <= truth && truth <= 1 - found.unsafe().share(), shares);
        assertTrue(found.undecided().share() <= tolerance, shares);
        return found;
    }

    @Test
    void dividesStatesAndParameters() {
        SafeSet found = assertShare(0.5, 1e-4, HYPERBOLA);
        assertEquals(List.of("x", "p"), found.variables());
        assertTrue(Ask.mayHold(found.safe().set(), 0.44, 1.5)
                && Ask.mayHold(found.unsafe().set(), 0.45, 1.5));
        assertFalse(Ask.mayHold(found.safe().set(), 0.445, 1.5)
                || Ask.mayHold(found.unsafe().set(), 0.444, 1.5));
    }

    @Test
    void aFlowMustArriveWithinAWindowThatEndsBetweenInstants() {
        assertShare(0.225, 0.05, """
                states: [x, v]
                initial: {box: {x: [0, 1], v: [0, 1]}}
                flow: {x: v}
                time: {horizon: 2, step: 0.5}
                properties: [{eventually: x >= 1.5, during: [0, 1.25]}]
                """);
    }

    @Test
    void aFlowGoesOnAfterItHasArrived() {
        // The last two properties leave x from 0.3 to 0.6, and what is to be avoided leaves y up to 0.7.
        assertShare(0.21, 0.02, """
                states: [x, y]
                initial: {box: {x: [0, 1], y: [0, 1]}}
                flow: {x: 1}
                time: {horizon: 3, step: 1}
                properties:
                  - {eventually: x >= 2.5, avoid: 1.5 <= x <= 2 and y > 0.7}
                  - {eventually: x >= 1.3, during: [0, 1]}
                  - {always: x <= 3.6}
                """);
    }

    @Test
    void anInputMayKeepAFlowFromArriving() {
        assertShare(0.3, 0.01, """
                states: [x]
                initial: {box: {x: [0, 1]}}
                inputs: {u: [0.5, 1]}
                flow: {x: u}
                time: {horizon: 1, step: 0.25}
                properties: [{eventually: x >= 1.2}]
                """);
    }

    @Test
    void aPrintedPieceDoesNotReachOverTheBorder() throws IOException {
        SafeSet found = assertShare(0.15, 0.01, """
                states: [x, y]
                initial: {box: {x: [0.25, 1.75], y: [0.1, 1.1]}}
                next: {x: x}
                steps: 0
                properties: [{name: low, always: x <= 1 and y <= 0.4}]
                """);
        JsonNode safe = new ObjectMapper()
                .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .readTree(ResultFiles.toJson(found))
                .at("/regions/safe");
        assertFalse(safe.findValues("hpz").isEmpty());
        for (JsonNode piece : safe.has("union") ? safe.get("union") : List.of(safe)) {
            JsonNode box = piece.has("box") ? piece.get("box") : piece.at("/intersection/1/box");
            assertTrue(box.get(0).get(1).decimalValue().compareTo(BigDecimal.ONE) <= 0, piece::toString);
        }
    }

    @Test
    void cutsAlongABorderThatIsParallelToASide() {
        SafeSet found = assertShare(0.3, 1e-4, """
                states: [x, y, z]
                initial: {box: {x: [0.25, 1.75], y: [0.1, 1.1], z: [0, 1]}}
                next: {x: x + z}
                steps: 1
                properties: [{name: low, always: y <= 0.4}]
                """);
        assertEquals(1, found.safe().set().parts().size());
    }

    @Test
    void judgesATimerAtItsExactLimit() {
        assertShare(0.75, 0.01, """
                states: [x, t]
                initial: {box: {x: [0, 1], t: 0}}
                next: {x: x + 0.1, t: t + 0.1}
                steps: 3
                properties: [{name: due, eventually: t >= 0.3 and x >= 0.55}]
                """);
    }

    @Test
    void roundsTheSharesOfWholeBoxesDown() {
        String model = """
                states: [x]
                initial: {box: {x: [1000.1, 1001.9]}}
                next: {x: x}
                steps: 0
                properties: [{name: low, always: x <= %s}]
                """;
        assertTrue(assertShare(0.5, 0.01, model.formatted(1001)).safe().share() < 0.5);
        assertEquals(1, assertShare(1, 0.01, model.formatted(1002)).safe().share());
    }

    @Test
    void aSlabCutsTheErrorOfARowToo() {
        Hpz blurred = Hpz.of(new Part(List.of(Polynomial.constant(Interval.UNIT)), List.of()));
        Slab slab = new Slab(List.of(Interval.UNIT), List.of(Interval.ONE), Interval.NON_POSITIVE);
        Hpz half = Hpz.of(1, slab.within(blurred));
        assertTrue(Ask.mayHold(half, -0.5));
        assertFalse(Ask.mayHold(half, 0.5));
    }

    @Test
    void isTheSameOnAnyNumberOfThreads() {
        Analysis analysis = Ask.about(Models.parse(HYPERBOLA));
        assertEquals(
                analysis.withThreads(1).safeSet().safe().share(),
                analysis.withThreads(3).safeSet().safe().share());
    }

    @Test
    void findsTheWorstInputsOnEitherSide() {
        // The worst input of each step has the sign of the state, which the map flips.
        assertShare(0.8, 0.01, """
                states: [x]
                initial: {box: {x: [-1, 1]}}
                inputs: {u: {one-of: [-0.05, 0.05]}}
                next: {x: u - x}
                steps: 4
                properties: [{name: small, always: abs(x) <= 1}]
                """);
    }

    @Test
    void choosesAmongOverlappingModes() {
        assertShare(0.25, 0.01, """
                states: [x]
                initial: {box: {x: [0, 1]}}
                modes: [{name: stay, when: x >= -1, next: {x: x}}, {name: grow, when: x >= -1, next: {x: 2*x}}]
                steps: 2
                properties: [{name: small, always: x <= 1}]
                """);
    }

    @Test
    void mergesLeavesThatOverlappingModesMultiply() {
        // The first step adds at most 0.1, and each later one half as much.
        assertShare(0.8 + 0.2 / 256, 0.02, """
                states: [x, gain]
                initial: {box: {x: [0, 1], gain: 0.1}}
                modes:
                  - {name: down, when: gain > 0, next: {x: x - gain, gain: gain/2}}
                  - {name: up, when: gain > 0, next: {x: x + gain, gain: gain/2}}
                steps: 8
                properties: [{name: small, always: x <= 1}]
                """);
    }

    @Test
    void worksWithTablesAndCounters() {
        assertShare(0.75, 0.01, """
                states: [x, t]
                initial: {box: {x: [0, 1], t: 0}}
                tables: {gain: {at: [0, 0.5, 1], values: [0, 0, 2]}}
                next: {x: "if(t == 0.3, gain(x), x)", t: t + 0.1}
                steps: 5
                properties: [{name: small, always: x <= 1}]
                """);
    }

    @Test
    void takesEventuallyAndAlwaysTogether() {
        assertShare(1 / 3.0, 0.01, """
                states: [x]
                initial: {box: {x: [0, 3]}}
                next: {x: x + 1}
                steps: 8
                properties:
                  - {name: lands, eventually: 5 <= x <= 5.6, avoid: 4 <= x <= 4.1}
                  - {name: stays-near, always: x <= 10}
                """);
    }

    @Test
    void findsARegionOfAttraction() {
        assertShare(0.5, 0.02, """
                states: [x]
                initial: {box: {x: [0, 2]}}
                next: {x: x + 0.2*x*(x - 1)}
                steps: 1
                properties: [{name: bounded, always: x <= 5, steps: [0, forever]}]
                """);
    }

    @Test
    void measuresSetsThatAreNotBoxes() {
        String rest = "\nnext: {x: y, y: x}\nsteps: 1\nproperties: [{name: near, always: x^2 + y^2 <= 1}]";
        String disc = "{ellipsoid: {c: [0, 0], Q: [[4, 0], [0, 4]]}}";
        SafeSet found = assertShare(0.25, 0.05, "states: [x, y]\ninitial: " + disc + rest);
        assertTrue(found.warnings().get(0).contains("estimated"));
        assertFalse(Ask.mayHold(found.unsafe().set(), 1.5, 1.5));
        assertShare(Math.sqrt(0.5), 0.05, "states: [x, y]\ninitial: {zonotope: {c: [0, 0], G: [[1], [1]]}}" + rest);
        String flagged = "{union: [{box: [[0, 2], [0, 0]]}, {box: [[0, 2], [2, 2]]}]}";
        assertShare(0.25, 0.05, "states: [x, y]\ninitial: " + flagged + rest);
    }

    @Test
    void withoutTimeAllIsUndecided() {
        SafeSet found =
                Analysis.of(Models.parse(HYPERBOLA)).withTimeout(Duration.ZERO).safeSet();
        assertEquals(1, found.undecided().share());
        assertTrue(Ask.mayHold(found.undecided().set(), 0.1, 1.9));
        assertTrue(found.warnings().get(0).contains("the run was stopped"));
    }

    @Test
    void aRunStoppedBeforeItDecidesAnythingGivesBackTheInitialSet() {
        Model model = Models.parse(HYPERBOLA);
        AtomicBoolean stop = new AtomicBoolean();
        Reduction stopping = (set, maxTerms) -> {
            stop.set(true);
            return set;
        };
        SafeSet found = Analysis.of(model)
                .withPipeline(Pipeline.builder()
                        .override(binder -> binder.bind(Reduction.class).toInstance(stopping))
                        .build())
                .cancelledWhen(stop::get)
                .safeSet();
        assertEquals(1, found.undecided().share());
        assertSame(model.initialSet(), found.undecided().set());
    }

    @Test
    void refusesAnInitialSetWhoseWidthIsNoDouble() {
        String wide = HYPERBOLA.replace("[0, 1]", "[-1.7e308, 1.7e308]");
        assertTrue(assertThrows(InputException.class, Ask.about(Models.parse(wide))::safeSet)
                .reason()
                .contains("wider than the largest double"));
    }

    @Test
    void refusesAModelWithoutPropertiesOrModes() {
        String bare = HYPERBOLA.substring(0, HYPERBOLA.indexOf("properties"));
        assertTrue(assertThrows(InputException.class, Ask.about(Models.parse(bare))::safeSet)
                .reason()
                .contains("properties"));
        String stuck = HYPERBOLA.replace("next: {x: p*x}", "modes: [{name: m, when: x < 0.5, next: {x: p*x}}]");
        assertTrue(assertThrows(InputException.class, Ask.about(Models.parse(stuck))::safeSet)
                .reason()
                .contains("mode"));
    }

    @Test
    void theVolumeOfASlabMatchesCounting() {
        Random random = new Random(3);
        for (int axes = 1; axes <= BoxPortion.MAX_AXES; axes++) {
            double[] spans = random.doubles(axes, 0.1, 1).toArray();
            double limit = random.nextDouble(0.3, 0.7) * Arrays.stream(spans).sum();
            int count = 0;
            for (int i = 0; i < 40_000; i++) {
                count += Arrays.stream(spans)
                                        .map(span -> span * random.nextDouble())
                                        .sum()
                                < limit
                        ? 1
                        : 0;
            }
            assertEquals(count / 40_000.0, BoxPortion.below(spans, limit), 0.01);
        }
    }

    /** Returns the highest y of any trajectory with extreme inputs, or with none. */
    private static double highest(Plant plant, double[] state, int steps) {
        double highest = steps == 3 ? Double.NEGATIVE_INFINITY : state[1];
        for (int level = -2; level <= 2 && steps > 0; level += plant.noise() > 0 ? 1 : 5) {
            highest = Math.max(highest, highest(plant, plant.next(state, level * plant.noise() / 2), steps - 1));
        }
        return highest;
    }

    @Test
    void simulationsAgreeOnRandomModels() {
        Random random = new Random(Long.getLong("seed", 4));
        for (int trial = 0; trial < 10; trial++) {
            Plant plant = Plant.random(random);
            double limit = highest(plant, new double[] {0.5, 0.5}, 3) + 0.01;
            SafeSet found = Ask.about(plant.model(3, "always: y <= " + limit + ", steps: [1, 3]"))
                    .withTolerance(0.03)
                    .safeSet();
            int safe = 0;
            for (int i = 0; i < 10_000; i++) {
                double[] point = {
                    (i % 100 + random.nextDouble()) / 100, (Math.floorDiv(i, 100) + random.nextDouble()) / 100
                };
                safe += highest(plant, point, 3) <= limit ? 1 : 0;
            }
            assertEquals(
                    safe / 10_000.0, found.safe().share() + found.undecided().share() / 2, 0.02, plant.toString());
            for (double[] point : Ask.points(found.safe().set(), 40)) {
                assertTrue(highest(plant, point, 3) <= limit + 1e-8, plant + Arrays.toString(point));
            }
            // With a jump the worst inputs need not be among those that are tried here.
            for (double[] point : plant.jump() != 0 && plant.noise() > 0
                    ? List.<double[]>of()
                    : Ask.points(found.unsafe().set(), 40)) {
                assertTrue(
                        highest(plant, point, 3) >= limit - 1e-4 * plant.noise() - 1e-8,
                        plant + Arrays.toString(point));
            }
        }
    }
}
