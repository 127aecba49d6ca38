package org.hpz.reach.internal.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Models;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.junit.jupiter.api.Test;

/** Single trajectories against closed forms. */
class ValidatedPathTest {
    private static List<Interval> points(double... values) {
        return Arrays.stream(values).mapToObj(Interval::point).toList();
    }

    private static ValidatedPath follow(
            String model, List<Interval> switches, List<List<Interval>> inputs, double until) {
        ModelData data = ModelData.of(Models.parse(model));
        return ValidatedPath.follow(
                new Transition(data),
                data.initialBox(),
                switches,
                inputs,
                Interval.point(until),
                ValidatedPath.FINEST,
                Budget.nodes(1));
    }

    private static void assertTight(double truth, Interval found) {
        assertTrue(
                found.plus(Interval.around(0, 4 * Math.ulp(truth))).contains(truth) && found.width() < 1e-8,
                found + " for " + truth);
    }

    @Test
    void aLongRotationDoesNotWrap() {
        ValidatedPath path = follow(
                "{states: [x, v], initial: {box: {x: 0, v: 1}}, flow: {x: v, v: -x}, time: {horizon: 500, step: 1}}",
                List.of(),
                List.of(),
                499.5);
        assertEquals(500, path.instants());
        assertTight(Math.sin(499), path.at(499, 0));
        assertTight(Math.cos(499.5), path.end().get(1));
        assertTrue(1 - 1e-10 < path.highest(2, 0) && path.highest(2, 0) <= 1);
        assertEquals(Math.sin(1), path.lowest(2, 0), 1e-10);
    }

    @Test
    void aRoughPathHoldsTheSolutionAndIsAboutAsWideAsAsked() {
        ModelData data = ModelData.of(Models.parse(
                "{states: [x], initial: {box: {x: 0.125}}, flow: {x: x*(1 - x)}, time: {horizon: 6, step: 0.5}}"));
        ValidatedPath path = ValidatedPath.follow(
                new Transition(data),
                data.initialBox(),
                List.of(),
                List.of(),
                Interval.point(6),
                1e-5,
                Budget.nodes(1));
        for (int k = 1; k <= 12; k++) {
            Interval found = path.at(k, 0);
            assertTrue(found.contains(1 / (1 + 7 * Math.exp(-0.5 * k))), found + " at " + k);
            assertTrue(1e-10 < found.width() && found.width() < 1e-3, found + " at " + k);
        }
    }

    @Test
    void aBounceCountsTheStatesOnBothSides() {
        ValidatedPath path = follow("""
                states: [h, v]
                initial: {box: {h: 5, v: 0}}
                flow: {h: v, v: -10}
                jumps: [{name: bounce, when: h <= 0 and v < 0, next: {v: -0.5*v}}]
                time: {horizon: 1.5, step: 0.75}
                """, List.of(), List.of(), 1.5);
        assertTight(1.25, path.at(2, 0));
        assertTrue(-10 <= path.lowest(2, 1) && path.lowest(2, 1) < -10 + 1e-9);
        assertTrue(5 - 1e-9 < path.highest(2, 1) && path.highest(2, 1) <= 5);
    }

    @Test
    void onlyTheVaryingInputSwitchesBetweenInstants() {
        ValidatedPath path = follow(
                "{states: [x, y], initial: {box: {x: 0, y: 0}}, inputs: {u: [-1, 1], w: [-1, 1]}, flow: {x: u, y: w}, time: {horizon: 2, step: 1, hold: [w]}}",
                points(0.25),
                List.of(points(1, 1), points(-1, -0.5)),
                2);
        assertTight(-1.5, path.at(2, 0));
        assertTight(0.5, path.at(2, 1));
        assertEquals(0.25, path.highest(1, 0), 1e-12);
    }

    @Test
    void aSlideEndsWhereTheForceOutgrowsTheFriction() {
        // It sticks from t = 2 - sqrt(2) until t = 2, and then v = (t - 2)^2 / 4.
        ValidatedPath path = follow(
                "{states: [v], initial: {box: {v: 0.5}}, flow: {v: t/2 - sign(v)}, time: {horizon: 3, step: 1.5}}",
                List.of(),
                List.of(),
                3);
        assertTight(0, path.at(1, 0));
        assertTight(0.25, path.at(2, 0));
    }

    @Test
    void anEscapeIsReported() {
        ValidatedPath path = follow(
                "{states: [x], initial: {box: {x: 1}}, flow: {x: x^2}, time: {horizon: 1.5, step: 0.75}}",
                List.of(),
                List.of(),
                1.5);
        assertTight(4, path.at(1, 0));
        assertNull(path.end());
        assertTrue(path.failure().contains("escape to infinity or meet a pole near t = 1"), path.failure());
    }
}
