package org.hpz.reach.internal.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.hpz.core.Interval;
import org.hpz.reach.Result;
import org.hpz.reach.SoundnessException;
import org.hpz.reach.internal.bounds.BoundTable;
import org.junit.jupiter.api.Test;

class SchedulerTest {
    /** Its only trajectories fill [0, 1]. */
    private static final String STILL = "states: [x]\ninitial: {box: [[0, 1]]}\nnext: {x: x}\nsteps: 1\n";

    private static final long TURN = 1000;

    /** Each turn takes the same work, and multiplies what its own upper bound has above 1 by a factor. */
    private static final class Shrinking implements Strategy {
        private final Workspace workspace;
        private final double factor;
        private final double share;
        private int turnsLeft;
        private double excess = 100;
        int turns;
        boolean concluded;

        Shrinking(Workspace workspace, double factor, double share, int most) {
            this.workspace = workspace;
            this.factor = factor;
            this.share = share;
            this.turnsLeft = most;
        }

        @Override
        public boolean isReady() {
            return turnsLeft > 0;
        }

        @Override
        public double share() {
            return share;
        }

        @Override
        public long improve(long work) {
            turns++;
            turnsLeft--;
            excess *= factor;
            BoundTable table = workspace.bounds().outer().unknown();
            for (int k = 0; k <= 1; k++) {
                table.lower(k, 0, 0);
                table.lower(k, 1, 1 + excess);
                table.lower(k, table.doubtEntry(), BoundTable.NO_DOUBT);
            }
            workspace.bounds().narrow(table);
            return TURN;
        }

        @Override
        public void conclude() {
            concluded = true;
        }
    }

    @Test
    void mostWorkGoesToTheStrategyThatGainsAndItsShareToTheOther() {
        Result result = Workbench.reach(STILL, workspace -> {
            Shrinking idle = new Shrinking(workspace, 1, 0.1, 1000);
            Shrinking gaining = new Shrinking(workspace, 0.95, 0.1, 1000);
            assertEquals(Stop.MET, new Scheduler(workspace, List.of(idle, gaining)).run());
            // 100 * 0.95^n falls below 0.0099 at n = 180.
            assertEquals(180, gaining.turns);
            assertTrue(idle.turns >= 17 && idle.turns <= 25, idle.turns + " turns");
            assertTrue(idle.concluded && gaining.concluded);
        });
        assertEquals(Result.Status.TIGHT, result.status());
    }

    @Test
    void aStrategyThatHasCaughtUpTakesTheLead() {
        Workbench.reach(STILL, workspace -> {
            Shrinking slow = new Shrinking(workspace, 0.999, 0.1, 100_000);
            Shrinking fast = new Shrinking(workspace, 0.9, 0.1, 100_000);
            fast.excess = 1e4;
            new Scheduler(workspace, List.of(slow, fast)).run();
            // It needs about 50 turns on trust, for which the other gets 500, and 80 more in the lead.
            assertTrue(fast.turns > 125 && slow.turns < 600, fast.turns + " and " + slow.turns);
        });
    }

    @Test
    void aLastResortWaitsUntilNoOtherIsReady() {
        Workbench.reach(STILL, workspace -> {
            Shrinking usual = new Shrinking(workspace, 0.9, 1, 5);
            Shrinking lastResort = new Shrinking(workspace, 1e-9, 0, 1);
            assertEquals(Stop.MET, new Scheduler(workspace, List.of(lastResort, usual)).run());
            assertEquals(5, usual.turns);
        });
    }

    @Test
    void itStallsWhenNoStrategyIsReady() {
        Result result =
                Workbench.reach(STILL, workspace -> workspace.refine(List.of(new Shrinking(workspace, 0.5, 1, 3))));
        assertEquals(Result.Status.LOOSE, result.status());
        assertEquals(13.5, result.steps().get(1).outer().get(0).upper());
        assertTrue(
                result.warnings().get(0).contains("stopped helping"),
                result.warnings().toString());
    }

    @Test
    void itEndsAtTheJobsShareOfWork() {
        Workbench.reach(STILL, outer -> {
            try (Workspace workspace = Workspace.forBoxes(outer.job().limitedTo(7 * TURN))) {
                Shrinking slow = new Shrinking(workspace, 0.99, 1, 1000);
                assertEquals(Stop.WORK, new Scheduler(workspace, List.of(slow)).run());
                assertEquals(7, slow.turns);
            }
        });
    }

    @Test
    void aBoundThatCutsOffATrajectoryEndsTheRun() {
        SoundnessException fault = assertThrows(
                SoundnessException.class,
                () -> Workbench.reach(
                        STILL, workspace -> workspace.refine(List.of(new Shrinking(workspace, -1e-8, 1, 1)))));
        assertTrue(fault.getMessage().contains("a trajectory has x = 1.0, outside"), fault.getMessage());
        assertTrue(fault.getMessage().contains("enclosure 'taylor'"), fault.getMessage());
    }

    @Test
    void soDoesANaN() {
        SoundnessException fault = assertThrows(
                SoundnessException.class,
                () -> Workbench.reach(
                        STILL, workspace -> workspace.refine(List.of(new Shrinking(workspace, Double.NaN, 1, 1)))));
        assertTrue(fault.getMessage().contains("NaN"), fault.getMessage());
    }

    @Test
    void runningOutOfMemoryKeepsWhatWasEstablished() {
        Result result = Workbench.analysis(STILL + "properties: [{always: x <= 2}]", workspace -> {
                    new Shrinking(workspace, 0.5, 1, 1).improve(0);
                    throw new OutOfMemoryError();
                })
                .withSets(true)
                .verify();
        assertEquals(Interval.of(0, 51), result.steps().get(1).outer().get(0));
        assertEquals(1, result.steps().get(1).set().parts().size());
        assertTrue(
                result.properties().get(0).reason().contains("memory"),
                result.properties().toString());
    }
}
