package org.hpz.reach;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Backward runs against closed forms and sampled trajectories. */
class BackwardTest {
    private static final String DISJOINT_DISCS = "{intersection: [{ellipsoid: {c: [0, 0], Q: [[1, 0], [0, 1]]}},"
            + " {ellipsoid: {c: [1.5, 1.5], Q: [[1, 0], [0, 1]]}}]}";

    @TempDir
    Path folder;

    private static Result backward(String dynamics) {
        return Analysis.of(Models.parse("""
                        states: [x]
                        initial: {box: {x: 0}}
                        target: {box: {x: [10, 11]}}
                        domain: {box: {x: [-1, 20]}}
                        """ + dynamics)).backward();
    }

    private static void assertSteps(Result result, double... ends) {
        assertEquals(ends.length / 2, result.steps().size());
        for (StepResult step : result.steps()) {
            Interval truth = Interval.of(ends[2 * step.k()], ends[2 * step.k() + 1]);
            Interval outer = step.outer().get(0);
            assertTrue(outer.contains(truth) && outer.width() <= 1.01 * truth.width(), step::toString);
        }
    }

    @Test
    void backwardStepsHoldThePreimagesUntilNoneIsLeft() {
        Model model = Models.builder()
                .states("x")
                .initial("x", 0, 0)
                .input("u", 0, 1)
                .parameterOneOf("a", 1, 2)
                .next("x", "x + a + u")
                .target("x", "10", "11")
                .domain("x", "5.5", "20")
                .steps(9)
                .build();
        Result result = Analysis.of(model).backward();
        assertEquals(Result.Status.TIGHT, result.status());
        assertEquals(6, result.steps().size());
        for (StepResult step : result.steps()) {
            Interval truth = Interval.of(Math.max(5.5, 10 - 3 * step.k()), 11 - step.k());
            assertTrue(
                    step.outer().get(0).contains(truth)
                            && truth.contains(step.inner().get(0)),
                    step::toString);
        }
    }

    @Test
    void aBackwardRunTakesAnEllipse() throws IOException {
        Path file = Files.writeString(folder.resolve("model.yaml"), """
                states: [x, y]
                initial: {box: {x: 0, y: 0}}
                next: {x: x/2, y: y}
                target: {ellipsoid: {c: [0, 0], Q: [[4, 1], [1, 1]]}}
                domain: {box: {x: [-9, 9], y: [-9, 9]}}
                steps: 1
                """);
        StepResult last = Analysis.of(Models.read(file)).backward().steps().get(1);
        for (int axis = 0; axis < 2; axis++) {
            Interval truth = Interval.UNIT.times(axis == 0 ? 4 : 1);
            assertTrue(last.outer().get(axis).contains(truth)
                    && truth.contains(last.inner().get(axis)));
            assertTrue(last.outer().get(axis).width() <= 1.01 * truth.width());
        }
    }

    @Test
    void aBackwardRunKeepsToTheAssumption() {
        Model model = Models.builder()
                .states("x")
                .initial("x", 0, 0)
                .input("u", 1, 2)
                .next("x", "x + u")
                .output("twice", "2*x")
                .assume("7.75 <= x <= 10.5")
                .target("x", "10", "11")
                .domain("x", "0", "20")
                .steps(9)
                .build();
        List<StepResult> steps = Analysis.of(model).backward().steps();
        assertEquals(
                List.of(0, 1, 2), steps.stream().map(StepResult::k).limit(3).toList());
        for (StepResult step : steps.subList(0, 3)) {
            Interval truth = Interval.of(Math.max(7.75, 10 - 2 * step.k()), 10.5 - step.k());
            Interval outer = step.outer().get(0);
            assertTrue(outer.contains(truth) && outer.width() <= 1.02 * truth.width(), step::toString);
            assertTrue(truth.contains(step.inner().get(0)), step::toString);
        }
    }

    @Test
    void aModelThatReadsTheStepStartsAtZero() {
        assertSteps(backward("next: {x: x + 1 + step}\nsteps: 3"), 10, 11, 9, 10, 7, 8, 4, 5);
        assertSteps(
                backward("next: {x: x + delay(x, 1)}\nsteps: 3"),
                10,
                11,
                5,
                5.5,
                10 / 3.0 + 1e-15,
                11 / 3.0,
                2,
                2.2 - 1e-15);
    }

    @Test
    void theInitialStatesDoNotMatter() {
        for (String initial : List.of("{empty: 2}", DISJOINT_DISCS)) {
            Model model = Models.parse("""
                    states: [x, y]
                    parameters: {a: [1, 2]}
                    next: {x: x + a}
                    target: {box: {x: [10, 11], y: 0}}
                    domain: {box: {x: [0, 20], y: 0}}
                    steps: 2
                    """ + "initial: " + initial);
            assertSteps(Analysis.of(model).backward(), 10, 11, 8, 10, 6, 9);
        }
    }

    @Test
    void anEmptyTargetOrDomainLeavesNoStep() {
        String square = "{box: [[-1, 1], [-1, 1]]}";
        for (List<String> sets : List.of(List.of("{empty: 2}", square), List.of(square, DISJOINT_DISCS))) {
            Model model = Models.parse("""
                    states: [x, y]
                    initial: {point: [0, 0]}
                    next: {x: y}
                    steps: 2
                    """ + "target: " + sets.get(0) + "\ndomain: " + sets.get(1));
            Result result = Analysis.of(model).backward();
            assertSteps(result);
            assertTrue(result.warnings().get(0).startsWith("step 0 has no state"), result.warnings()::toString);
        }
    }

    /** No double is the target, so no trajectory is found, and the engine alone would go on refining for long. */
    @Test
    void aRunEndsOnceItsBoxesArePoints() {
        Model model = Models.parse("""
                states: [x, y]
                initial: {point: [0, 0]}
                next: {x: x + 0.5*sin(y), y: y + 0.1*x^2}
                target: {point: [0.1, 0.3]}
                domain: {box: [[-4, 4], [-4, 4]]}
                steps: 2
                """);
        AtomicInteger looks = new AtomicInteger();
        Result result = Analysis.of(model)
                .withThreads(1)
                .cancelledWhen(() -> looks.incrementAndGet() > 500_000)
                .backward();
        assertEquals(Result.Status.TIGHT, result.status());
        assertTrue(looks.get() < 500_000, looks::toString);
    }

    @Test
    void anErrorInTheDomainIsNamed() {
        String reason = assertThrows(InputException.class, () -> backward("next: {x: 10 + sqrt(x)}\nsteps: 1"))
                .reason();
        assertTrue(reason.contains("sqrt(x)") && !reason.contains("start("), reason);
    }

    @Test
    void everySampledStartOfAnArrivalIsHeld() {
        Model model = Models.parse("""
                states: [x, y]
                initial: {box: {x: 0, y: 0}}
                inputs: {w: [-0.05, 0.05]}
                parameters: {a: [0.75, 0.8]}
                modes:
                  - {when: x >= 0, next: {x: a*x - 0.5*sin(y) + w, y: 0.5*x + 0.8*y}}
                  - {when: otherwise, next: {x: 0.7*x - 0.6*y + w, y: 0.6*x + 0.7*y}}
                target: {box: {x: [0.2, 0.7], y: [0, 0.4]}}
                domain: {box: {x: [-1, 1], y: [-1, 1]}}
                steps: 4
                """);
        Result result = Analysis.of(model).withTolerance(0.05).backward();
        assertEquals(Result.Status.TIGHT, result.status());
        Random random = new Random(2);
        int arrivals = 0;
        for (int trial = 0; trial < 50_000; trial++) {
            double[] start = {2 * random.nextDouble() - 1, 2 * random.nextDouble() - 1};
            double a = random.nextBoolean() ? 0.75 : 0.8;
            double x = start[0];
            double y = start[1];
            for (int k = 0; k <= 4 && Math.abs(x) <= 1 && Math.abs(y) <= 1; k++) {
                if (0.2 <= x && x <= 0.7 && 0 <= y && y <= 0.4) {
                    List<Interval> box = result.steps().get(k).outer();
                    assertTrue(box.get(0).contains(start[0]) && box.get(1).contains(start[1]));
                    arrivals++;
                }
                double w = random.nextBoolean() ? 0.05 : -0.05;
                double next = x >= 0 ? a * x - 0.5 * Math.sin(y) + w : 0.7 * x - 0.6 * y + w;
                y = x >= 0 ? 0.5 * x + 0.8 * y : 0.6 * x + 0.7 * y;
                x = next;
            }
        }
        assertTrue(arrivals > 1000);
    }

    @Test
    void aRunWithoutTimeGivesTheDomain() {
        Model model = Models.parse("""
                states: [x]
                initial: {box: {x: 0}}
                next: {x: x + 1}
                target: {box: {x: [10, 11]}}
                domain: {box: {x: [0, 20]}}
                steps: 2
                """);
        Result result = Analysis.of(model).withTimeout(Duration.ZERO).backward();
        assertEquals(Result.Status.LOOSE, result.status());
        assertSteps(result, 0, 20, 0, 20, 0, 20);
    }

    /** Neither the input nor the parameter takes a value that makes the leap, but their rounded sides do. */
    @Test
    void aBackwardRunTakesNoValueThatOnlyRoundingAllows() {
        for (String chosen : List.of(
                "inputs: {a: {one-of: [exp(10) - exp(5)^2, -1]}}\ndefine: {leaps: a > 0 or -0.5 < a < 0}",
                "parameters: {a: {one-of: [0, 0.1, 0.2]}}\ndefine: {leaps: 0.100000000000000001 <= a < 0.15}")) {
            Model model = Models.parse("""
                    states: [x]
                    initial: {box: {x: 0}}
                    next: {x: 'x + if(leaps, 5, 0)'}
                    target: {box: {x: [5, 6]}}
                    domain: {box: {x: [0, 6]}}
                    steps: 1
                    """ + chosen);
            AtomicInteger looks = new AtomicInteger();
            Interval inner = Analysis.of(model)
                    .withThreads(1)
                    .cancelledWhen(() -> looks.incrementAndGet() > 200_000)
                    .backward()
                    .steps()
                    .get(1)
                    .inner()
                    .get(0);
            assertTrue(inner.contains(5.5) && inner.lower() >= 5, inner::toString);
        }
    }

    /** Both targets have the same box, which is step 0. One step back, x is their x - y. */
    @Test
    void zonotopesAndMapsAreTakenExactly() {
        for (String target : List.of(
                "{zonotope: {c: [1, 0, -1], G: [[1, 0.5, 0, -0.25], [0, 1, 1, 0.25], [0.5, 0, -1, 1]]}}",
                "{map: {matrix: [[1, 0.5, 0.25], [1, -1, 0.25], [0.5, 0, -2]], offset: [1, 0, -1], of: {box: [[-1, 1], [-1, 1], [-1, 1]]}}}")) {
            Model model = Models.parse("""
                    states: [x, y, z]
                    initial: {point: [0, 0, 0]}
                    next: {x: x + y, y: y, z: z}
                    domain: {box: [[-9, 9], [-9, 9], [-9, 9]]}
                    steps: 1
                    target:\s""" + target);
            List<StepResult> steps = Analysis.of(model).backward().steps();
            double slanted = target.startsWith("{map") ? 1.5 : 3;
            List<Interval> truths = List.of(
                    Interval.of(-0.75, 2.75),
                    Interval.of(-2.25, 2.25),
                    Interval.of(-3.5, 1.5),
                    Interval.of(1 - slanted, 1 + slanted));
            List<Interval> found = new ArrayList<>(steps.get(0).outer());
            found.add(steps.get(1).outer().get(0));
            for (int i = 0; i < truths.size(); i++) {
                Interval truth = truths.get(i);
                assertTrue(
                        found.get(i).contains(truth) && found.get(i).width() <= 1.01 * truth.width(), target + found);
            }
        }
    }

    @Test
    void aFlatZonotopeIsRefused() {
        Model model = Models.parse("""
                states: [x, y]
                initial: {point: [0, 0]}
                next: {x: x, y: y}
                target: {zonotope: {c: [0, 0], G: [[1, 2], [0.1, 0.2]]}}
                domain: {box: [[-9, 9], [-9, 9]]}
                steps: 1
                """);
        assertTrue(assertThrows(InputException.class, Analysis.of(model)::backward)
                .reason()
                .contains("with a volume"));
    }
}
