package org.hpz.reach.internal.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.hpz.core.Interval;
import org.hpz.reach.Result;
import org.hpz.reach.StepResult;

/**
 * A model written out in Java, and solved by Runge and Kutta's method in tiny fixed steps. Across a discontinuity that chatters, and so
 * comes within a few steps of Filippov's solution.
 */
final class ReferenceFlow {
    private static final int RUNS = 24;
    private static final int STEPS = 40_000;

    /** The rates at a time and a state, under an input from -1 to 1. */
    interface Rates {
        double[] at(double t, double[] x, double u);
    }

    private final Rates rates;
    private final Consumer<double[]> jumps;

    ReferenceFlow(Rates rates, Consumer<double[]> jumps) {
        this.rates = rates;
        this.jumps = jumps;
    }

    ReferenceFlow(Rates rates) {
        this(rates, x -> {});
    }

    private static double[] moved(double[] x, double h, double[] slope) {
        double[] y = x.clone();
        for (int i = 0; i < y.length; i++) {
            y[i] += h * slope[i];
        }
        return y;
    }

    private double[] step(double t, double[] x, double u, double h) {
        double[] a = rates.at(t, x, u);
        double[] b = rates.at(t + h / 2, moved(x, h / 2, a), u);
        double[] c = rates.at(t + h / 2, moved(x, h / 2, b), u);
        double[] d = rates.at(t + h, moved(x, h, c), u);
        return moved(moved(moved(moved(x, h / 6, a), h / 3, b), h / 3, c), h / 6, d);
    }

    /**
     * Asserts that a result reaches the horizon, holds the solutions from corners and inner points, and is not much wider at the end.
     *
     * @param slack the error of this solver
     * @param excess by how much the last span's bounds may be wider than the solutions
     */
    void assertEnclosedBy(Result result, double horizon, double slack, double excess) {
        List<StepResult> steps = result.steps();
        StepResult last = steps.get(steps.size() - 1);
        assertEquals(horizon, last.span().time(), 1e-12, result.warnings()::toString);
        int parts = STEPS / (steps.size() - 1);
        double h = horizon / (steps.size() - 1) / parts;
        SplittableRandom random = new SplittableRandom(15);
        Interval[] seen = new Interval[last.outer().size()];
        for (int run = 0; run < RUNS; run++) {
            double[] x = new double[seen.length];
            for (int i = 0; i < x.length; i++) {
                Interval side = steps.get(0).outer().get(i);
                x[i] = side.lower() + side.width() * (run < RUNS / 2 ? (run >> i) & 1 : random.nextDouble());
            }
            double u = random.nextBoolean() ? 1 : -1;
            for (int j = 0; j < parts * (steps.size() - 1); j++) {
                u = random.nextDouble() * STEPS < run % 6 ? -u : u;
                x = step(j * h, x, u, h);
                jumps.accept(x);
                StepResult at = steps.get(j / parts + 1);
                assertInside(x, at.span().outer(), slack, (j + 1) * h);
                if ((j + 1) % parts == 0) {
                    assertInside(x, at.outer(), slack, (j + 1) * h);
                }
                for (int i = 0; i < x.length && at.k() == last.k(); i++) {
                    seen[i] = seen[i] == null ? Interval.point(x[i]) : seen[i].hull(Interval.point(x[i]));
                }
            }
        }
        for (int i = 0; i < seen.length; i++) {
            Interval bound = last.span().outer().get(i);
            assertTrue(bound.width() <= seen[i].width() + excess, bound + " is far wider than " + seen[i]);
        }
    }

    private static void assertInside(double[] x, List<Interval> box, double slack, double t) {
        for (int i = 0; i < x.length; i++) {
            if (!(box.get(i).lower() - slack <= x[i] && x[i] <= box.get(i).upper() + slack)) {
                throw new AssertionError("at t = " + t + " state " + i + " is " + x[i] + ", outside " + box.get(i));
            }
        }
    }
}
