package org.hpz.reach.internal.trajectory.search;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Objects;
import org.hpz.reach.internal.trajectory.simulate.Rollout;
import org.hpz.reach.internal.trajectory.simulate.ScenarioSampler;
import org.hpz.reach.internal.trajectory.simulate.UnrolledModel;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AdjointTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "x*y + p*u",
                "x/(2 + y^2) - u^3 + x^20",
                "sin(x)*cos(y) + tan(0.3*u) + atan(p*x)",
                "exp(-x^2) + log(2 + y^2) + sqrt(p + u^2)",
                "tanh(x*u) + sigmoid(y) + p^y + 0.1*step",
                "abs(x - 0.5) + min(y, u) - max(x*p, 0.2)",
                "if(x < 5, x*y, log(-x)) + gain(x + u)"
            })
    void gradientMatchesDifferences(String next) {
        UnrolledModel unrolled = UnrolledModel.of(
                Fixtures.transition(
                        "states: [x, y]; initial: {ellipsoid: {c: [0.4, 0.3], Q: [[0.02, 0.01], [0.01, 0.03]]}}; "
                                + "parameters: {p: [1, 2]}; inputs: {u: [-0.5, 0.5]}; steps: 4; "
                                + "tables: {gain: {at: [-3, 0.123, 3], values: [1, -0.4, 2]}}; "
                                + "next: {x: '0.5*(" + next + ")', y: y - 0.3*x}"),
                4);
        Rollout run = new Rollout(unrolled);
        for (int sample = 1; sample <= 5; sample++) {
            ScenarioSampler.draw(unrolled.space, Objects.requireNonNull(unrolled.centre), 7, 4 * sample, run.scenario);
            run.simulate(4);
            double[] gradient = new double[run.scenario.z.length];
            new Adjoint(unrolled).ofStates(run, 4, new double[] {1, -2, 0}, gradient, null);
            for (int i = 0; i < gradient.length; i++) {
                double slope = (shifted(run, i, 1e-6) - shifted(run, i, -1e-6)) / 2e-6;
                assertEquals(slope, gradient[i], 1e-6 * (1 + Math.abs(slope)), "coordinate " + i);
            }
        }
    }

    private static double shifted(Rollout run, int coordinate, double shift) {
        double before = run.scenario.z[coordinate];
        run.scenario.z[coordinate] += shift;
        run.simulate(4);
        run.scenario.z[coordinate] = before;
        return run.state(4, 0) - 2 * run.state(4, 1);
    }
}
