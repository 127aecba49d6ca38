package org.hpz.reach.internal.trajectory.search;

import static org.hpz.reach.internal.trajectory.search.Fixtures.improved;
import static org.hpz.reach.internal.trajectory.search.Fixtures.sampled;
import static org.hpz.reach.internal.trajectory.search.Fixtures.start;
import static org.hpz.reach.internal.trajectory.search.Fixtures.transition;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.trajectory.Hint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InnerBoxesTest {
    private static void assertFills(double lower, double upper, Interval found) {
        double rounding = 1e-13 * Math.max(Math.abs(lower), Math.abs(upper));
        String message = found + " for [" + lower + ", " + upper + "]";
        assertTrue(found.lower() >= lower - rounding && found.upper() <= upper + rounding, message);
        assertTrue(!found.isEmpty() && found.width() >= 0.999 * (upper - lower), message);
    }

    /** The ranges of the first state at the last step are worked out by hand. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            interior extremes | -1 | 1 | 1 | initial: {box: {x: [2, 7]}}; next: {x: cos(x)}
            alternating inputs | -40 | 40 | 40 | initial: {point: [0]}; inputs: {u: [-1, 1]}; next: {x: u - x}
            interior inputs | -15 | 7.5 | 30 | initial: {point: [0]}; inputs: {u: [0, 1]}; next: {x: x + 0.25 - 3*(u - 0.5)^2}
            root at its edge | 0 | 2 | 2 | initial: {box: {x: [0, 16]}}; next: {x: sqrt(x)}
            pole behind a guard | 0 | 2 | 1 | initial: {box: {x: [-1, 2]}}; next: {x: 'if(x >= 0.5, 1/x, 0)'}
            strict guard | 0 | 0.05 | 1 | initial: {box: {x: [0, 0.1]}}; next: {x: 'if(3*x > 0.3, 10, 0.5*x)'}
            guard at pi | 0 | 1 | 1 | initial: {box: {x: [0, pi]}}; next: {x: 'if(sin(x) < 0, 10, sin(x))'}
            counter of tenths | -5 | -5 | 11 | initial: {point: [0]}; next: {x: 'if(x >= 1, -5, x + 0.1)'}
            counter just short | 1.1 | 1.1 | 11 | initial: {point: [-1e-25]}; next: {x: 'if(x >= 1, -5, x + 0.1)'}
            guard a far digit away | 0 | 0 | 1 | initial: {point: [0.3333333333333333333333333333333333333333]}; next: {x: 'if(x >= 1/3, 9, 0)'}
            two long constants | 0 | 0 | 1 | initial: {point: [1.41421356237309504880]}; next: {x: 'if(x >= 1.41421356237309504881, 9, 0)'}
            absorbed term | 0 | 0 | 2 | initial: {point: [0.1]}; next: {x: 'if(step == 0, x - 1e-50, if(x >= 0.1, 9, 0))'}
            growing rounding | 0.1 | 0.1 | 400 | initial: {point: [0.1]}; next: {x: 11*x - 1}
            cancellation | 0.25 | 0.5 | 1 | initial: {box: {x: [0.25, 0.5]}}; next: {x: abs(x + 1e16) - 1e16}
            underflow | 0 | 0 | 14 | initial: {box: {x: [0.1, 0.2]}}; next: {x: 'if(x > 0, x^2, 7)'}
            overlapping guards | -2 | 2 | 60 | initial: {box: {x: [0, 1]}}; modes: [{name: a, when: x > -9, next: {x: 1 - x/2}}, {name: b, when: x < 9, next: {x: -1 - x/2}}]
            finite inputs | -60 | 60 | 30 | initial: {point: [0]}; inputs: {u: {one-of: [-1, 0.5, 3]}}; next: {x: u - x}
            a set for each step | -1 | 7 | 2 | initial: {point: [0]}; inputs: [u]; input-sets: [{box: [[1, 2]]}, {union: [{point: [-2]}, {box: [[4, 5]]}]}]; next: {x: x + u}
            """)
    void fillsTheTrueRangeAndNoMore(String name, double lower, double upper, int steps, String model) {
        InnerBoxes boxes = improved(transition("states: [x]; steps: " + steps + "; " + model));
        assertFills(lower, upper, boxes.range(steps, 0));
        assertFills(lower, upper, Fixtures.explored(boxes, steps).range(steps, 0));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            ellipsoid | -2.741657386773942 | 4.741657386773942 | {ellipsoid: {c: [1, 0], Q: [[2, 1], [1, 2]]}}
            triangle | 0 | 4 | {polytope: {A: [[-1, 0], [0, -1], [1, 3]], b: [0, 0, 4]}}
            segment | 1 | 2 | {polytope: {A: [[1, 1], [-1, -1], [-1, 0], [0, -1]], b: [1, -1, 0, 0]}}
            zonotope | -6 | 6 | {zonotope: {c: [0, 0], G: [[1, 1, 2], [1, -1, 0]]}}
            circle | -2.23606797749979 | 2.23606797749979 | {hpz: {c: [0, 0], Gc: [[1, 0], [0, 1]], Ac: [[1, 1]], b: [1], R: [[2, 0], [0, 2]]}}
            tied binaries | -2 | 2 | {hpz: {c: [0, 0], Gc: [[1], [0]], Gb: [[3, 0], [0, 1]], Ab: [[1, 1]], Ac: [[0]], b: [0]}}
            union | -3 | 12 | {union: [{box: [[0, 1], [0, 1]]}, {point: [-1, -1]}, {ellipsoid: {c: [2, 4], Q: [[2, 0], [0, 0.5]]}}]}
            cut | -3 | 1 | {halfspace: {normal: [1, 1], offset: 0, of: {box: [[-1, 1], [-1, 1]]}}}
            intersection | -1.5 | 1.5 | {intersection: [{zonotope: {c: [0, 0], G: [[0.5, 0.5], [0.5, -0.5]]}}, {zonotope: {c: [0, 0], G: [[3, 0], [0, 0.5]]}}]}
            sum | -2 | 5 | {sum: [{box: [[0, 1], [0, 1]]}, {ellipsoid: {c: [0, 0], Q: [[2, 0], [0, 0.5]]}}]}
            image | -0.125 | 3 | {image: {variables: [t], map: [t, t^2], of: {box: [[-1, 1]]}}}
            """)
    void reachesTheEndsOfEverySetAndStaysInside(String name, double lower, double upper, String set) {
        InnerBoxes boxes = improved(transition("states: [x, y]; steps: 1; next: {x: x + 2*y}; initial: " + set));
        boxes.offer(start(100, 100));
        boxes.offer(start(-100, -70));
        boxes.offer(start(Double.NaN, Double.POSITIVE_INFINITY));
        assertFills(lower, upper, boxes.range(1, 0));
        assertFills(lower, upper, Fixtures.explored(boxes, 1).range(1, 0));
    }

    @Test
    void steersInputsFromADisc() {
        InnerBoxes boxes = improved(
                transition(
                        "states: [x, y]; initial: {point: [0, 0]}; inputs: [u, v]; steps: 50; "
                                + "input-set: {ellipsoid: {c: [0, 0], Q: [[1, 0], [0, 1]]}}; next: {x: 0.6*x - 0.8*y + u, y: 0.8*x + 0.6*y + v}"));
        assertFills(-50, 50, boxes.range(50, 0));
        assertFills(-50, 50, Fixtures.explored(boxes, 50).range(50, 0));
    }

    @Test
    void slidesAlongACurvedGuard() {
        InnerBoxes boxes = improved(
                transition(
                        "states: [x, y]; initial: {box: [[0, 1], [0, 1]]}; steps: 1; "
                                + "modes: [{name: in, when: x^2 + y^2 < 1, next: {x: 3*x + 4*y}}, {name: out, when: otherwise, next: {x: 0}}]"));
        assertFills(0, 5, boxes.range(1, 0));
    }

    @Test
    void followsTheModesOfAHintThatJustMissesThem() {
        InnerBoxes boxes = new InnerBoxes(
                transition(
                        "states: [x]; initial: {box: {x: [0, 1]}}; steps: 1; modes: "
                                + "[{name: rest, when: otherwise, next: {x: 0}}, {name: jump, when: 0.3 < x < 0.30001, next: {x: 9}}]"),
                1,
                Fixtures.UNLIMITED);
        boxes.offer(start(0.3));
        assertEquals("{0}", boxes.modesSeen().toString());
        boxes.offer(new Hint(new double[] {0.3}, Map.of(), new int[] {1}));
        assertEquals(Interval.of(0, 9), boxes.range(1, 0));
        assertEquals("{0, 1}", boxes.modesSeen().toString());
    }

    @Test
    void followsChaosAsLongDecimalsDo() {
        InnerBoxes boxes =
                sampled(transition("states: [x]; initial: {point: [0.3]}; next: {x: 4*x*(1 - x)}; steps: 500"));
        BigDecimal x = new BigDecimal("0.3");
        for (int step = 0; step <= 500; step++) {
            assertEquals(x.doubleValue(), boxes.lower(step, 0), 1e-9);
            assertEquals(x.doubleValue(), boxes.upper(step, 0), 1e-9);
            x = x.multiply(BigDecimal.ONE.subtract(x)).multiply(BigDecimal.valueOf(4), new MathContext(400));
        }
    }

    @Test
    void overflowEndsATrajectory() {
        InnerBoxes boxes =
                improved(transition("states: [x]; initial: {box: {x: [2, 3]}}; next: {x: x^2 - x^2/2}; steps: 20"));
        assertEquals(Interval.of(2, 4.5), boxes.range(1, 0));
        assertEquals(Interval.point(2), boxes.range(20, 0).intersect(Interval.of(0, 2)));
        assertTrue(improved(transition("states: [x]; initial: {point: [3]}; next: {x: x^2}; steps: 20"))
                .range(20, 0)
                .isEmpty());
    }

    @Test
    void forksFindTheSameInAnyOrderOfWork() {
        Transition transition =
                transition("states: [x, y]; initial: {box: [[-1, 1], [0, 1]]}; inputs: {u: [-0.1, 0.1]}; steps: 9; "
                        + "next: {x: 'if(x < 0, 0.8*x + y, 0.7*x - y) + u', y: 0.9*y - 0.3*x}");
        InnerBoxes[] results = {sampled(transition), sampled(transition)};
        double before = results[0].range(9, 0).width();
        for (int first = 0; first < 2; first++) {
            InnerBoxes[] forks = {results[first].fork(), results[first].fork()};
            forks[first].improve(9, 0, first == 0);
            forks[1 - first].improve(9, 0, first != 0);
            assertEquals(before, results[first].range(9, 0).width());
            results[first].merge(forks[0]);
            results[first].merge(forks[1]);
        }
        assertTrue(results[0].range(9, 0).width() > before);
        for (int step = 0; step <= 9; step++) {
            assertEquals(results[0].range(step, 1), results[1].range(step, 1));
        }
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            sqrt(x) in the next value of x is undefined at step | next: {x: x - 0.4*sqrt(x)}
            where x = 0.3333333333 | next: {x: 1/(3*x - 1)}
            at step 1, where x = 0.37 | next: {x: x/2, y: 'if(step == 1, 1/(x - 0.37)^2, y)'}
            x = 0.3, y = 0.9 | next: {x: 1/((x - 0.3)^2 + (y - 0.9)^2)}
            divides by zero | next: {x: 1/(3*x + 7*y - 2.123)}
            an odd multiple of pi/2 | next: {x: tan(2*x)}
            its argument is | next: {x: log(abs(x - 0.7) - 1e-7)}
            exponent is not whole | next: {x: (x - 0.001)^1.5}
            in the guard of mode 'a' | modes: [{name: a, when: log(x) < 1, next: {}}, {name: b, when: otherwise, next: {}}]
            no mode applies at step | modes: [{name: a, when: x <= 2, next: {x: x + 1}}]
            no mode applies at step 0, where x = 0.123 | modes: [{name: a, when: x < 0.123, next: {}}, {name: b, when: x > 0.123, next: {}}]
            """)
    void reportsErrorsOfTheModel(String words, String step) {
        Transition transition = transition("states: [x, y]; initial: {box: [[0, 1], [0, 1]]}; steps: 4; " + step);
        InputException error = assertThrows(InputException.class, () -> sampled(transition));
        assertTrue(error.reason().contains(words), error.reason());
        assertEquals(4, error.line());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            initial: {point: [0.3]}; next: {x: x - 0.1 + 0*sqrt(x)}; steps: 4
            initial: {point: [1e-30]}; next: {x: x + 1 + 0/(x - 3)}; steps: 5
            initial: {union: [{box: [[-2, -1]]}, {box: [[1, 2]]}]}; next: {x: 1/x}; steps: 3
            initial: {point: [0.1]}; modes: [{name: a, when: 0 < x < 1, next: {x: 11*x - 1}}]; steps: 40
            """)
    void roundingMakesNoError(String model) {
        Transition transition = transition("states: [x]; " + model);
        assertTrue(improved(transition).range(transition.model().steps(), 0).isBounded());
    }

    @Test
    void aHintLeadsToAPoleThatTheCentreDoesNotSee() {
        InnerBoxes boxes = sampled(transition("states: [x]; initial: {box: {x: [0, 1]}}; steps: 1; modes: "
                + "[{name: rest, when: otherwise, next: {}}, {name: far, when: x > 0.9, next: {x: 1/(x - 0.95123)}}]"));
        assertThrows(InputException.class, () -> boxes.probe(0, start(0.93)));
    }

    /** The attractor's tip is at 1.27297, and the next fold, on which climbs end, at 1.27273. */
    @Test
    void samplesFindTheOutermostFoldOfAChaoticMap() {
        InnerBoxes boxes = improved(
                transition(
                        "states: [x, y]; steps: 22; initial: {box: {x: [0.3, 0.4], y: [0.1, 0.2]}}; next: {x: 1 - 1.4*x^2 + y, y: 0.3*x}"));
        long work = boxes.sampleFor(30_000_000);
        assertTrue(work > 29_000_000 && work <= 30_000_000, () -> "work " + work);
        assertEquals(1.27297, boxes.upper(22, 0), 5e-5);
    }
}
