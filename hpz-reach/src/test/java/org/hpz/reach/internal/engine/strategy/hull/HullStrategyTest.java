package org.hpz.reach.internal.engine.strategy.hull;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.BiFunction;
import org.hpz.core.Answer;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Analysis;
import org.hpz.reach.Result;
import org.hpz.reach.StepResult;
import org.hpz.reach.Verdict;
import org.hpz.reach.Warning;
import org.hpz.reach.internal.engine.Workbench;
import org.junit.jupiter.api.Test;

class HullStrategyTest {
    /** A heater with a flag and a saturation. The input has two values, so all trajectories can be listed. */
    private static final String HEATER = """
            states: [x, y, z, on]
            initial: {point: [0.2, 0, 0, 1]}
            inputs: {w: {one-of: [-0.1, 0.1]}}
            next:
              x: 0.8*x + 0.3*on - 0.1*y + w
              y: 0.7*y + 0.3*clamp(x - z, -0.1, 0.25)
              z: 0.9*z + 0.2*x*y
              on: if(x > 0.75, 0, if(x < 0.35, 1, on))
            steps: 14
            """;

    private static double[] heater(double[] s, double w) {
        return new double[] {
            0.8 * s[0] + 0.3 * s[3] - 0.1 * s[1] + w,
            0.7 * s[1] + 0.3 * Math.max(-0.1, Math.min(0.25, s[0] - s[2])),
            0.9 * s[2] + 0.2 * s[0] * s[1],
            s[0] > 0.75 ? 0 : s[0] < 0.35 ? 1 : s[3]
        };
    }

    /** Returns the box of a step over all sequences of two inputs. */
    private static Interval[] truth(
            double[] start, int steps, double input, BiFunction<double[], Double, double[]> next) {
        Interval[] box = new Interval[start.length];
        Arrays.fill(box, Interval.EMPTY);
        for (int signs = 0; signs < 1 << steps; signs++) {
            double[] state = start;
            for (int k = 0; k < steps; k++) {
                state = next.apply(state, (signs >> k & 1) == 0 ? -input : input);
            }
            for (int i = 0; i < box.length; i++) {
                box[i] = box[i].hull(Interval.point(state[i]));
            }
        }
        return box;
    }

    private static Analysis hulls(String model, int runs) {
        return Workbench.analysis(model, workspace -> Workbench.runHulls(workspace, runs));
    }

    private static double worstRatio(Result result, int step, Interval[] truth) {
        double worst = 0;
        for (int i = 0; i < truth.length; i++) {
            Interval outer = result.steps().get(step).outer().get(i);
            assertTrue(outer.lower() <= truth[i].lower() + 1e-12 && outer.upper() >= truth[i].upper() - 1e-12);
            worst = Math.max(worst, outer.width() / truth[i].width());
        }
        return worst;
    }

    @Test
    void moreHullsHoldTheTruthAndComeCloser() {
        Interval[] truth = truth(new double[] {0.2, 0, 0, 1}, 14, 0.1, HullStrategyTest::heater);
        double convex = worstRatio(hulls(HEATER, 1).reach(), 14, truth);
        double fine = worstRatio(hulls(HEATER, 3).reach(), 14, truth);
        assertTrue(fine < 1.05 && fine - 1 < 0.5 * (convex - 1), convex + " and " + fine);
    }

    @Test
    void theSetsHaveCutsThatHoldTheTrajectoriesAndTheBoundsStay() {
        Result plain = hulls(HEATER, 2).reach();
        Result kept = hulls(HEATER, 2).withSets(true).reach();
        Random random = new Random(1);
        double[][] states = new double[20][];
        Arrays.fill(states, new double[] {0.2, 0, 0, 1});
        boolean cut = false;
        for (int k = 0; k <= 14; k++) {
            assertTrue(plain.steps().get(k).outer().equals(kept.steps().get(k).outer()), "step " + k);
            Hpz set = Objects.requireNonNull(kept.steps().get(k).set());
            cut |= set.parts().stream().anyMatch(part -> !part.constraints().isEmpty());
            for (int run = 0; run < states.length; run++) {
                // The simulation is rounded, and a hull may be a single point.
                Hpz near = Hpz.box(Arrays.stream(states[run])
                        .mapToObj(x -> Interval.around(x, 1e-12))
                        .toList());
                assertTrue(
                        set.isDisjointFrom(near, new BranchAndBound(), Budget.nodes(100)) != Answer.YES, "step " + k);
                states[run] = heater(states[run], random.nextBoolean() ? 0.1 : -0.1);
            }
        }
        assertTrue(cut);
    }

    @Test
    void aRotationWithInputsIsNotWrapped() {
        String model = """
                states: [x, y]
                initial: {point: [1, 0]}
                inputs: {w: [-0.01, 0.01]}
                next: {x: 0.8*x - 0.6*y + w, y: 0.6*x + 0.8*y}
                steps: 60
                """;
        double width = 0;
        for (int k = 0; k < 60; k++) {
            width += 0.02 * Math.abs(Math.cos(k * Math.atan2(0.6, 0.8)));
        }
        double found = hulls(model, 2).reach().steps().get(60).outer().get(0).width();
        assertTrue(found >= width - 1e-12 && found < 1.05 * width, found + " for " + width);
    }

    @Test
    void oneLeafFollowsTheCornersOfAMonotoneSystem() {
        String model = """
                states: [a, b]
                initial: {box: {a: [1, 3], b: [0.5, 2]}}
                inputs: {w: [-0.1, 0.1]}
                next:
                  a: a + 0.5 + w - min(0.5*sqrt(a), 0.3*(4 - b))
                  b: b + min(0.5*sqrt(a), 0.3*(4 - b)) - min(0.4*b, 0.7)
                steps: 30
                """;
        Interval[] truth = {Interval.EMPTY, Interval.EMPTY};
        for (double[] s : new double[][] {{1, 0.5, -0.1}, {3, 2, 0.1}}) {
            for (int k = 0; k < 30; k++) {
                double flow = Math.min(0.5 * Math.sqrt(s[0]), 0.3 * (4 - s[1]));
                s[0] += 0.5 + s[2] - flow;
                s[1] += flow - Math.min(0.4 * s[1], 0.7);
            }
            Arrays.setAll(truth, i -> truth[i].hull(Interval.point(s[i])));
        }
        double ratio = worstRatio(hulls(model, 1).reach(), 30, truth);
        assertTrue(ratio < 1.03, "ratio " + ratio);
    }

    @Test
    void wholeNumbersDoNotMultiplyTheHullsForEver() {
        String model = """
                states: [a, on]
                initial: {point: [0, 0]}
                inputs: {u: {one-of: [-1, 0, 1]}}
                next: {a: 3*a + u, on: abs(u)}
                steps: 8
                """;
        Result result = hulls(model, 1).reach();
        assertEquals(81, result.steps().get(4).leaves());
        assertEquals(2, result.steps().get(6).leaves());
        assertTrue(worstRatio(result, 8, new Interval[] {Interval.of(-3280, 3280)}) < 1.001);
    }

    @Test
    void threadsDoNotChangeTheResult() {
        List<List<Interval>> one = hulls(HEATER, 2).withThreads(1).reach().steps().stream()
                .map(StepResult::outer)
                .toList();
        assertEquals(
                one,
                hulls(HEATER, 2).withThreads(3).reach().steps().stream()
                        .map(StepResult::outer)
                        .toList());
    }

    @Test
    void aSlantedPropertyIsProvedWhereTheBoxBreaksIt() {
        String model = """
                states: [x, y]
                initial: {point: [0, 0]}
                inputs: {w: [-1, 1]}
                next: {x: 0.5*x + w, y: 0.5*y + 0.9*w}
                steps: 10
                properties:
                  - {name: close, always: abs(x - y) <= LIMIT}
                """;
        assertEquals(
                Verdict.SAFE,
                hulls(model.replace("LIMIT", "0.201"), 2)
                        .verify()
                        .properties()
                        .get(0)
                        .verdict());
        assertNotEquals(
                Verdict.SAFE,
                hulls(model.replace("LIMIT", "0.199"), 2)
                        .verify()
                        .properties()
                        .get(0)
                        .verdict());
    }

    @Test
    void aDomainThatOnlyTheHullsLeaveIsDoubted() {
        String model = """
                states: [x]
                initial: {box: {x: [1, 2]}}
                next: {x: "sqrt(abs(x - 1.2345678) - LEVEL)"}
                steps: 1
                """;
        assertTrue(doubts(model.replace("LEVEL", "1e-30*x^2 + if(x > 5, 1, 0)")));
        assertFalse(doubts(model.replace("LEVEL", "-1")));
    }

    private static boolean doubts(String model) {
        return hulls(model, 1).reach().warningsWithKinds().stream()
                .anyMatch(warning -> warning.kind() == Warning.Kind.POSSIBLE_ERROR);
    }
}
