package org.hpz.reach.internal.trajectory.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Objects;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.trajectory.simulate.Rollout;
import org.hpz.reach.internal.trajectory.simulate.ScenarioSampler;
import org.hpz.reach.internal.trajectory.simulate.UnrolledModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlowRolloutTest {
    private static final String SWING = "states: [x, v]; initial: {box: {x: [-0.1, 0.1], v: [-0.1, 0.1]}}; "
            + "inputs: {u: [-1, 1]}; flow: {x: v, v: u - x}; ";
    private static final String BALL = "states: [h, v]; initial: {box: {h: [4.05, 5], v: 0}}; flow: {h: v, v: -10}; "
            + "jumps: [{name: bounce, when: h <= 0 and v < 0, next: {v: -0.5*v}}]; ";
    private static final String LINE = "states: [x]; initial: {box: {x: [1, 2]}}; ";

    /** Each row has a closed form for one entry at the last instant. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                LINE + "flow: {x: -x}; time: {horizon: 2, step: 1} | 1 | 0.1353352833 | 0.7357588823",
                "states: [x, v]; initial: {box: {x: 0, v: 1}}; flow: {x: v, v: -x}; time: {horizon: 2, step: 1}"
                        + " | 2 | 0.8414709849 | 1",
                SWING + "time: {horizon: 2*pi, step: 2*pi} | 0 | -4.1 | 4.1",
                SWING + "time: {horizon: 2*pi, step: 2*pi, hold: [u]} | 0 | -0.1 | 0.1",
                LINE + "define: {u: -x}; flow: {x: u}; time: {horizon: 2, step: 0.5, hold: [u]} | 0 | 0.0625 | 0.125",
                LINE + "parameters: {p: [1, 2]}; flow: {x: -1000*(x - p*cos(t))}; time: {horizon: 2, step: 0.5}"
                        + " | 0 | -0.8304742477 | -0.4152371239",
                LINE + "modes: [{name: down, when: x > 0, flow: {x: -1}}, {name: up, when: 2*x <= 0, flow: {x: 1}}]; "
                        + "time: {horizon: 1.5, step: 0.5} | 0 | 0 | 0.5",
                // It slides from t = x(0)/2 until the drift of t - 1 outgrows the relay at t = 3.
                LINE + "flow: {x: 'max(t - 1, 0) - 2*sign(x)'}; time: {horizon: 4, step: 4} | 0 | 0.5 | 0.5",
                "states: [x, y]; initial: {box: {x: [1, 2], y: 1}}; flow: {x: -sign(x), y: 0.5*x - 2*sign(y)}; "
                        + "time: {horizon: 3, step: 1} | 1 | 0 | 0",
                LINE + "flow: {x: -1}; jumps: [{name: fill, when: x <= 0, next: {x: 3}}]; time: {horizon: 2, step: 1}"
                        + " | 0 | 2 | 3",
                LINE
                        + "flow: {x: '1e6*exp(-(1e6*(t - 0.3137))^2)'}; time: {horizon: 1, step: 1} | 0 | 2.77245385 | 3.77245385",
                LINE + "flow: {x: 'if(abs(t - 0.3137) < 1e-4, 1e4, 0)'}; time: {horizon: 1, step: 1} | 0 | 3 | 4",
                BALL + "time: {horizon: 1.5, step: 0.25} | 0 | 0.9 | 1.25",
                BALL + "time: {horizon: 1.5, step: 1.5} | 3 | -10 | 5"
            })
    void climbsReachTheClosedForm(String model, int entry, double lower, double upper) {
        Transition transition = Fixtures.transition(model);
        int last = transition.model().steps();
        InnerBoxes boxes = Fixtures.sampled(transition);
        boxes.improve(last, entry, false);
        boxes.improve(last, entry, true);
        assertEquals(lower, boxes.lower(last, entry), 2e-6);
        assertEquals(upper, boxes.upper(last, entry), 2e-6);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "flow: {x: y*p + u*x, y: sin(t) - x + w}",
                "flow: {x: y + k, y: -x*abs(y) + w*u}",
                "flow: {x: y, y: -p + u + w}; jumps: [{name: hit, when: x <= 0.2*t and y < 0, next: {y: t - 0.5*p*y}}]",
                "modes: [{name: a, when: t < p, flow: {x: y + u, y: k}}, {name: b, when: otherwise, flow: {x: -1, y: x + w}}]",
                "flow: {x: y, y: p*sin(x) + u + w - 4*sign(x + y)}"
            })
    void gradientMatchesDifferences(String dynamics) {
        UnrolledModel unrolled = UnrolledModel.of(
                Fixtures.transition(
                        "states: [x, y]; initial: {box: {x: [0.6, 0.7], y: [0, 0.1]}}; parameters: {p: [1.1, 1.4]}; "
                                + "inputs: {u: [-0.1, 0.1], w: [-0.1, 0.1]}; define: {k: -x*y - w}; "
                                + "time: {horizon: 1.5, step: 0.5, hold: [k, w]}; " + dynamics),
                3);
        Rollout run = new Rollout(unrolled);
        ScenarioSampler.draw(unrolled.space, Objects.requireNonNull(unrolled.centre), 7, 4, run.scenario);
        for (int entry = 0; entry < 4; entry++) {
            Side side = new Side(new Extremes(2, 4, 3, 1, false, 0), run.scenario, 3, 2 * entry + entry / 3);
            run.simulate(3);
            double[] weights = new double[unrolled.transition.model().variables()];
            double[] gradient = new double[run.scenario.z.length];
            int step = side.slope(run, weights);
            new Adjoint(unrolled).of(run, step, side.moment(), weights, gradient, null);
            for (int i = 0; i < gradient.length; i += i < 6 ? 1 : 31) {
                double slope = (shifted(run, side, i, 1e-4) - shifted(run, side, i, -1e-4)) / 2e-4;
                assertEquals(slope, gradient[i], 1e-4 + 1e-3 * Math.abs(slope), "entry " + entry + ", coordinate " + i);
            }
        }
    }

    private static double shifted(Rollout run, Side side, int coordinate, double shift) {
        double before = run.scenario.z[coordinate];
        run.scenario.z[coordinate] += shift;
        run.simulate(3);
        run.scenario.z[coordinate] = before;
        return side.score(run);
    }

    @Test
    void tellsAnErrorOfTheModelFromAnEscapeAndFromJumpsThatPileUp() {
        assertTrue(centre(LINE + "flow: {x: -1 - sqrt(x)}; time: {horizon: 2, step: 0.1}")
                .failed());
        assertTrue(centre(LINE + "modes: [{name: a, when: x > 0, flow: {x: -1}}]; time: {horizon: 2, step: 1}")
                .failed());
        Rollout escaped = centre(LINE + "flow: {x: x^2}; time: {horizon: 2, step: 0.5}");
        assertEquals(1, escaped.reached());
        assertFalse(escaped.failed());
        // It comes to rest at three times the 0.95 of its fall.
        Rollout resting = centre(BALL + "time: {horizon: 4, step: 0.5}");
        assertEquals(5, resting.reached());
        assertFalse(resting.failed());
    }

    private static Rollout centre(String model) {
        Transition transition = Fixtures.transition(model);
        UnrolledModel unrolled = UnrolledModel.of(transition, transition.model().steps());
        Rollout run = new Rollout(unrolled);
        run.scenario.set(Objects.requireNonNull(unrolled.centre));
        run.simulate(unrolled.steps());
        return run;
    }
}
