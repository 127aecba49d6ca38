package org.hpz.reach.internal.engine.strategy.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.hpz.reach.internal.bounds.BoundTable;
import org.hpz.reach.internal.engine.Workbench;
import org.hpz.reach.internal.engine.Workspace;
import org.junit.jupiter.api.Test;

class SearchStrategiesTest {
    /** The state counts how often in a row the input had the right sign, so no gradient leads anywhere. */
    private static final String LOCK = """
            states: [x]
            initial: {point: [0]}
            inputs: {u: [-1, 1]}
            next: {x: "if(u*sin(2*step + 1) > 0, x + 1, 0)"}
            steps: 24
            """;

    /** Puts up bounds that are far too wide, so that the searches have somewhere to go. */
    private static void boundLoosely(Workspace workspace) {
        BoundTable table = workspace.bounds().outer().unknown();
        for (int k = 0; k <= table.lastStep(); k++) {
            table.lower(k, 0, 100);
            table.lower(k, 1, 100);
        }
        workspace.bounds().narrow(table);
    }

    @Test
    void aClimbFindsAnInteriorMaximum() {
        Workbench.reach("states: [x]\ninitial: {box: [[0, 1]]}\nnext: {x: x - x^3}\nsteps: 1", workspace -> {
            boundLoosely(workspace);
            double truth = 2 / Math.sqrt(27);
            assertTrue(workspace.bounds().inner().upper(1, 0) < truth - 1e-4);
            assertTrue(new ClimbStrategy(workspace).improve(0) > 0);
            assertEquals(truth, workspace.bounds().inner().upper(1, 0), 1e-5);
        });
    }

    @Test
    void exploringFindsASequenceOfInputsThatSamplingMissesAndThenRests() {
        Workbench.reach(LOCK, workspace -> {
            boundLoosely(workspace);
            assertTrue(workspace.bounds().inner().upper(24, 0) < 24);
            ExploreStrategy explore = new ExploreStrategy(workspace);
            explore.improve(0);
            assertEquals(24, workspace.bounds().inner().upper(24, 0));
            assertTrue(explore.isReady());
            explore.improve(0);
            assertFalse(explore.isReady());
        });
    }

    @Test
    void exploringRefutesAProperty() {
        Workbench.analysis(LOCK + "properties: [{always: x < 24}]", workspace -> {
                    new ExploreStrategy(workspace).improve(0);
                    assertNotNull(workspace.bounds().counterexample(0));
                })
                .verify();
    }

    @Test
    void exploringFindsTheSameOnAnyNumberOfThreads() {
        assertEquals(explored(1), explored(3));
    }

    /** Returns the work of two rounds and the inner bounds after them. */
    private static List<Object> explored(int threads) {
        String model = """
                states: [x, y]
                initial: {box: [[-1, 1], [0, 1]]}
                inputs: {u: [-0.1, 0.1]}
                next: {x: "if(x < 0, 0.8*x + y + 0.3, 0.7*x - y) + u", y: 0.9*y - 0.3*x}
                steps: 20
                """;
        List<Object> found = new ArrayList<>();
        Workbench.analysis(model, workspace -> {
                    ExploreStrategy explore = new ExploreStrategy(workspace);
                    found.add(explore.improve(0) + explore.improve(0));
                    for (int k = 0; k <= 20; k++) {
                        found.add(workspace.bounds().inner().range(k, 0));
                    }
                })
                .withThreads(threads)
                .reach();
        return found;
    }
}
