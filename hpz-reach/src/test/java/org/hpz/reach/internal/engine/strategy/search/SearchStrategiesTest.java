package org.hpz.reach.internal.engine.strategy.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.hpz.reach.internal.bounds.BoundTable;
import org.hpz.reach.internal.engine.Workbench;
import org.hpz.reach.internal.engine.Workspace;
import org.junit.jupiter.api.Test;

class SearchStrategiesTest {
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

    /** The state counts how often in a row the input had the right sign, so no gradient leads anywhere. */
    @Test
    void aBeamFindsASequenceOfInputsThatSamplingMisses() {
        String lock = """
                states: [x]
                initial: {point: [0]}
                inputs: {u: [-1, 1]}
                next: {x: "if(u*sin(2*step + 1) > 0, x + 1, 0)"}
                steps: 24
                """;
        Workbench.reach(lock, workspace -> {
            boundLoosely(workspace);
            assertTrue(workspace.bounds().inner().upper(24, 0) < 24);
            new BeamStrategy(workspace).improve(0);
            assertEquals(24, workspace.bounds().inner().upper(24, 0));
        });
    }
}
