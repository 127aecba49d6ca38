package org.hpz.reach.internal.format.model;

import static org.hpz.reach.internal.format.Reading.assertNext;
import static org.hpz.reach.internal.format.Reading.model;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.UnaryOperator;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.junit.jupiter.api.Test;

class IntegratorTest {
    private static final String HEAD = "states: [x, v]\ninitial: {point: [0, 0]}\nsteps: 1\n";

    private static double[] move(double[] x, double time, double[] slope) {
        return new double[] {x[0] + time * slope[0], x[1] + time * slope[1]};
    }

    private static double[] rungeKutta(UnaryOperator<double[]> f, double[] x, double h) {
        double[] k1 = f.apply(x);
        double[] k2 = f.apply(move(x, h / 2, k1));
        double[] k3 = f.apply(move(x, h / 2, k2));
        double[] k4 = f.apply(move(x, h, k3));
        return move(move(move(move(x, h / 6, k1), h / 3, k2), h / 3, k3), h / 6, k4);
    }

    @Test
    void heldDefinitionsKeepTheirFirstValueAndOthersMove() {
        ModelData model = model(HEAD + """
                inputs: {w: [0, 1]}
                define: {pull: sin(x), u: -2*pull - v, brake: if(x > 0.65, v, 0)}
                flow: {x: v, v: u + pull + w - brake}
                integrator: {method: rk4, step: 0.6, substeps: 3, hold: [u]}
                """);
        double u = -2 * Math.sin(0.5) - 1;
        double[] x = {0.5, 1};
        for (int i = 0; i < 3; i++) {
            x = rungeKutta(s -> new double[] {s[1], u + Math.sin(s[0]) + 0.25 - (s[0] > 0.65 ? s[1] : 0)}, x, 0.2);
        }
        assertNext(x, model, 0, 0.5, 1, 0.25, 0);
        assertEquals(
                List.of("The result is about the sampled map (rk4, step 0.6, 3 substeps), not about the ODE."),
                model.notes());
    }

    @Test
    void holdingAnotherNameForAValueDoesNotHoldThatValue() {
        String flow = "\nintegrator: {method: euler, step: 2, substeps: 2, hold: [seen]}\n";
        // x doubles in each substep, while v gains the first x twice.
        assertNext(new double[] {4, 2}, model(HEAD + "define: {seen: x}\nflow: {x: x, v: seen}" + flow), 0, 1, 0, 0);
        assertNext(
                new double[] {9, 4},
                model(HEAD + "define: {a: 2*x, seen: a}\nflow: {x: a, v: seen}" + flow),
                0,
                1,
                0,
                0);
    }

    @Test
    void modesMixFlowsAndJumps() {
        ModelData model = model(HEAD + """
                integrator: {method: euler, step: 0.5}
                modes:
                  - {when: x < 0, flow: {x: -x}}
                  - {when: x > 1, flow: {x: -x}, integrator: {method: RK4}}
                  - {when: otherwise, flow: {x: v}, next: {v: x}}
                """);
        assertNext(new double[] {0.5, 7}, model, 0, 1, 7, 0);
        assertNext(new double[] {233.0 / 384, 7}, model, 1, 1, 7, 0);
        assertNext(new double[] {4.5, 1}, model, 2, 1, 7, 0);
    }

    @Test
    void substepsShareTheirStages() {
        ModelData model = model(HEAD + "flow: {x: v, v: -sin(x)}\nintegrator: {method: rk4, step: 1, substeps: 200}");
        assertTrue(new Transition(model).program().size() < 200 * 20);
    }
}
