package org.hpz.reach.internal.engine.strategy.linear;

import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.hpz.core.Interval;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Models;
import org.hpz.reach.internal.flow.affine.AffineFlow;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.work.Workers;
import org.junit.jupiter.api.Test;

class SupportsTest {
    private static AffineFlow flow(String model) {
        return AffineFlow.of(new Transition(ModelData.of(Models.parse(model + "\ntime: {horizon: 1, step: 1}"))));
    }

    /** Checks the first state against its greatest value over time, and returns the worst excess. */
    private static double excess(AffineFlow flow, double length, int steps, DoubleUnaryOperator greatest) {
        Supports supports = new Supports(flow, List.of(), Interval.point(length));
        double worst = 0;
        try (Workers workers = new Workers(1, Budget.nodes(1))) {
            for (int j = 1; j <= steps; j++) {
                supports.advance(workers);
                double between = Double.NEGATIVE_INFINITY;
                for (int part = 0; part <= 20; part++) {
                    between = Math.max(between, greatest.applyAsDouble(length * (j - part / 20.0)));
                }
                double now = supports.now(0).upper() * flow.scale(0) - greatest.applyAsDouble(length * j);
                double passed = supports.passed(0).upper() * flow.scale(0) - between;
                assertTrue(now > -1e-14 && passed > -1e-14, "step " + j + " misses by " + now + ", " + passed);
                Interval attained = supports.attained(0).times(flow.scale(0));
                double shortfall = greatest.applyAsDouble(length * j) - attained.upper();
                assertTrue(shortfall > -1e-14, "step " + j + " claims " + attained);
                worst = Math.max(Math.max(worst, shortfall), Math.max(now, passed));
            }
        }
        return worst;
    }

    /** The response to a push is sin(50 s)/50, whose size an input that switches at the right times integrates. */
    @Test
    void aPumpedOscillatorIsHeldAndTheExcessFallsWithTheSquareOfTheStep() {
        AffineFlow flow = flow("""
                states: [x, v]
                initial: {box: {x: [0.001, 0.002], v: 0}}
                inputs: {u: [-1, 1]}
                flow: {x: v, v: u - 2500*x}""");
        DoubleUnaryOperator greatest = t -> {
            double turns = Math.floor(50 * t / Math.PI);
            double pumped = (2 * turns + 1 - Math.cos(50 * t - turns * Math.PI)) / 2500;
            return 0.0015 * Math.cos(50 * t) + 0.0005 * Math.abs(Math.cos(50 * t)) + pumped;
        };
        excess(flow, 0.125, 8, greatest);
        double coarse = excess(flow, 1.0 / 256, 256, greatest);
        double fine = excess(flow, 1.0 / 1024, 1024, greatest);
        assertTrue(fine < coarse / 10 && fine < 2e-5, coarse + " and " + fine);
    }

    @Test
    void theTimeAndParametersAreCoordinates() {
        AffineFlow flow = flow("""
                states: [x]
                initial: {box: {x: [0, 1]}}
                parameters: {p: [1, 2]}
                flow: {x: p + t + 0.1 - 3*x}""");
        double rest = 2.1 / 3 - 1.0 / 9;
        assertTrue(excess(flow, 1.0 / 64, 200, t -> rest + t / 3 + (1 - rest) * Math.exp(-3 * t)) < 1e-3);
    }

    @Test
    void otherFlowsAreLeftAlone() {
        for (String rate : List.of("x^2", "step - x", "abs(x)", "x*t")) {
            assertNull(flow("states: [x]\ninitial: {point: [1]}\nflow: {x: " + rate + "}"), rate);
        }
    }
}
