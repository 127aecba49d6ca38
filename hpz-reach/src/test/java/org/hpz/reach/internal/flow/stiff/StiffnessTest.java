package org.hpz.reach.internal.flow.stiff;

import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.hpz.core.Interval;
import org.junit.jupiter.api.Test;

/** The matrices of a slow step, against closed forms. */
class StiffnessTest {
    private static final double FAST = 300;

    /** Has the eigenvalues -1 and -FAST, with the eigenvectors (1, -1) and (1, -FAST). */
    private static final IntervalMatrix DAMPER = IntervalMatrix.of(new double[][] {{0, 1}, {-FAST, -FAST - 1}});

    /** Returns the function of the damper that takes these values at its eigenvalues. */
    private static double[][] function(double slow, double fast) {
        double gap = FAST - 1;
        return new double[][] {
            {(FAST * slow - fast) / gap, (slow - fast) / gap}, {FAST * (fast - slow) / gap, (FAST * fast - slow) / gap}
        };
    }

    private static double[][] exponential(double time) {
        return function(Math.exp(-time), Math.exp(-FAST * time));
    }

    private static void assertHolds(IntervalMatrix matrix, double[][] numbers, double width) {
        for (int i = 0; i < 2; i++) {
            for (int j = 0; j < 2; j++) {
                Interval entry = matrix.get(i, j);
                assertTrue(
                        entry.plus(Interval.around(0, 1e-13)).contains(numbers[i][j]) && entry.width() <= width,
                        entry + " for " + numbers[i][j]);
            }
        }
    }

    @Test
    void thePropagatorHoldsTheExponentialAndItsIntegral() {
        ModeSplit split = ModeSplit.of(DAMPER, 10);
        assertNotNull(split);
        Propagator propagator = Propagator.of(DAMPER, split.basis(), 2);
        assertNotNull(propagator);
        assertHolds(propagator.halfway(), exponential(1), 1e-8);
        double[][] integral = new double[2][2];
        for (double time = 0.5e-4; time < 2; time += 1e-4) {
            double[][] now = exponential(time);
            assertHolds(propagator.throughout(), now, 3);
            for (int entry = 0; entry < 4; entry++) {
                integral[entry / 2][entry % 2] += 1e-4 * Math.abs(now[entry / 2][entry % 2]);
            }
        }
        assertHolds(propagator.forced(), integral, 4);
    }

    @Test
    void theModesArePartedByTheirRates() {
        ModeSplit split = ModeSplit.of(DAMPER, 10);
        assertNotNull(split);
        assertHolds(split.slow(), function(1, 0), 0);
        assertHolds(split.fastInverse(), function(0, -1 / FAST), 0);
    }

    @Test
    void aModeAtTheVeryRateIsNeitherFastNorSlow() {
        assertNull(ModeSplit.of(IntervalMatrix.of(new double[][] {{-2, 1}, {-1, -2}}), 2));
    }
}
