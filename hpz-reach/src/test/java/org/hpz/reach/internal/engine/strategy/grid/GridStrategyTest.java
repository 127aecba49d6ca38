package org.hpz.reach.internal.engine.strategy.grid;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import org.hpz.core.Interval;
import org.hpz.reach.Result;
import org.hpz.reach.internal.engine.Workbench;
import org.hpz.reach.internal.engine.Workspace;
import org.junit.jupiter.api.Test;

class GridStrategyTest {
    /** The input is multiplied by the state, so no split of the initial point removes the error. */
    private static final String NOISY = """
            states: [x, y]
            initial: {point: [1, 0]}
            inputs: {w: [-0.3, 0.3]}
            next: {x: (0.8 + w)*x - 0.3*y, y: 0.3*x + (0.8 - w)*y}
            steps: 6
            """;

    private static GridStrategy grid(Workspace workspace) {
        return new GridStrategy(workspace, Workbench.post(workspace), Workbench.roots(workspace));
    }

    /** The state is multilinear in the inputs, so its extremes lie at their corners. */
    private static Interval trueRangeOfX() {
        Interval range = Interval.EMPTY;
        for (int corner = 0; corner < 64; corner++) {
            double x = 1;
            double y = 0;
            for (int k = 0; k < 6; k++) {
                double w = (corner >> k & 1) == 0 ? -0.3 : 0.3;
                double next = (0.8 + w) * x - 0.3 * y;
                y = 0.3 * x + (0.8 - w) * y;
                x = next;
            }
            range = range.hull(Interval.point(x));
        }
        return range;
    }

    @Test
    void eachFinerGridHoldsTheTruthAndComesCloser() {
        Interval truth = trueRangeOfX();
        Result result = Workbench.reach(NOISY, workspace -> {
            GridStrategy grid = grid(workspace);
            grid.improve(Long.MAX_VALUE);
            double coarse = Workbench.lastWidth(workspace, 0) - truth.width();
            grid.improve(Long.MAX_VALUE);
            grid.improve(Long.MAX_VALUE);
            double fine = Workbench.lastWidth(workspace, 0) - truth.width();
            assertTrue(fine < 0.5 * coarse && fine < 0.02 * truth.width(), coarse + " and " + fine);
            grid.conclude();
        });
        assertTrue(result.steps().get(6).outer().get(0).contains(truth));
        assertTrue(result.steps().get(6).leaves() > 10);
    }

    @Test
    void aRunInManyTurnsGivesWhatOneTurnDoes() {
        Result whole = Workbench.reach(NOISY, workspace -> grid(workspace).improve(Long.MAX_VALUE));
        Result pieced = Workbench.reach(NOISY, workspace -> {
            GridStrategy grid = grid(workspace);
            grid.improve(1);
            assertFalse(workspace.bounds().outer().isBounded(2));
            for (int turn = 0; turn < 6; turn++) {
                grid.improve(1);
            }
        });
        assertEquals(whole.steps().get(6).outer(), pieced.steps().get(6).outer());
    }

    @Test
    void itGivesUpBeyondFourCoordinates() {
        Workbench.reach(
                "states: [a, b, c, d, e]\ninitial: {box: " + Collections.nCopies(5, "[0, 1]")
                        + "}\nnext: {a: a*b}\nsteps: 2",
                workspace -> {
                    GridStrategy grid = grid(workspace);
                    assertTrue(grid.isReady());
                    grid.improve(Long.MAX_VALUE);
                    assertFalse(grid.isReady());
                });
    }
}
