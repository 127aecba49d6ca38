package org.hpz.reach.internal.engine.strategy.split;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalInt;
import org.hpz.core.Interval;
import org.hpz.reach.Result;
import org.hpz.reach.internal.engine.Workbench;
import org.hpz.reach.internal.engine.Workspace;
import org.junit.jupiter.api.Test;

class SplitStrategiesTest {
    /** Three steps of the logistic map from [0.1, 0.9], which fill [0.2176..., 0.9]. */
    private static final String LOGISTIC =
            "states: [x]\ninitial: {box: [[0.1, 0.9]]}\nnext: {x: 3.6*x*(1 - x)}\nsteps: 3\n";

    /** Both modes are open everywhere, so no split makes the branches fewer. */
    private static final String OVERLAPPING = """
            states: [x]
            initial: {box: [[0, 1]]}
            modes: [{name: low, when: x < 9, next: {x: 0.5*x}}, {name: high, when: x > -9, next: {x: 0.5*x + 1}}]
            steps: 14
            """;

    private static Partition partition(Workspace workspace, OptionalInt generators) {
        return new Partition(
                workspace,
                Workbench.post(workspace),
                Workbench.roots(workspace),
                new EffortLadder.Fixed(generators, OptionalInt.of(16)));
    }

    @Test
    void splittingAloneConvergesOnTheTrueRange() {
        double least = 1;
        for (int i = 0; i <= 80_000; i++) {
            double x = 0.1 + i * 1e-5;
            for (int k = 0; k < 3; k++) {
                x = 3.6 * x * (1 - x);
            }
            least = Math.min(least, x);
        }
        Result result = Workbench.reach(LOGISTIC, workspace -> {
            SplitStrategy split = new SplitStrategy(partition(workspace, OptionalInt.empty()));
            split.improve(0);
            assertTrue(Workbench.lastWidth(workspace, 0) > 0.7, "one piece is not enough");
            workspace.refine(List.of(split));
        });
        Interval last = result.steps().get(3).outer().get(0);
        assertTrue(last.contains(Interval.of(least, 0.9)) && last.width() < 1.01 * (0.9 - least), last.toString());
        assertTrue(result.steps().get(3).leaves() > 1);
    }

    @Test
    void aHigherOrderIsKeptWhereItPays() {
        Workbench.reach(
                "states: [x]\ninitial: {box: [[-1, 1]]}\nnext: {x: x^5 - x^3 + 0.1*x}\nsteps: 1\n", workspace -> {
                    Partition partition = partition(workspace, OptionalInt.empty());
                    new SplitStrategy(partition).improve(0);
                    double before = Workbench.lastWidth(workspace, 0);
                    EffortStrategy effort = new EffortStrategy(partition);
                    assertTrue(effort.isReady());
                    assertTrue(effort.improve(0) > 0);
                    assertEquals(5, partition.effort.order());
                    assertTrue(Workbench.lastWidth(workspace, 0) < 0.5 * before);
                });
    }

    @Test
    void effortThatDoesNotPayIsDroppedAndWaits() {
        Workbench.reach(
                "states: [x]\ninitial: {box: [[-1, 1]]}\nnext: {x: sin(30*x)*cos(30*x)}\nsteps: 1\n", workspace -> {
                    Partition partition = partition(workspace, OptionalInt.of(16));
                    new SplitStrategy(partition).improve(0);
                    Effort first = partition.effort;
                    EffortStrategy effort = new EffortStrategy(partition);
                    effort.improve(0);
                    assertEquals(first, partition.effort);
                    assertFalse(effort.isReady());
                });
    }

    @Test
    void mergingTakesOverWhereBranchesMultiplyWhateverTheSplit() {
        Result result = Workbench.reach(OVERLAPPING.replace("0.5*x + 1", "1 - 0.5*x"), workspace -> {
            Partition partition = partition(workspace, OptionalInt.empty());
            MergeStrategy merge = new MergeStrategy(partition);
            assertFalse(merge.isReady());
            Piece whole = partition.wholeRoots().get(0);
            partition.replaceAll(partition.run(List.of(whole.within(whole.box)), partition.effort));
            // 2^5 leaves are more than the 16 allowed.
            assertEquals(5, partition.worst().lostAt);
            assertTrue(merge.isReady());
            merge.improve(0);
            assertFalse(merge.isReady());
            partition.conclude();
        });
        Interval last = result.steps().get(14).outer().get(0);
        assertTrue(last.contains(Interval.of(0, 1)) && last.width() < 1.001, last.toString());
        assertTrue(result.steps().get(14).leaves() <= 16);
    }

    @Test
    void aLostPieceIsFollowedToTheEndAsALastResort() {
        Result result = Workbench.reach(OVERLAPPING, workspace -> {
            Partition partition = partition(workspace, OptionalInt.empty());
            Piece whole = partition.wholeRoots().get(0);
            partition.replaceAll(partition.run(List.of(whole.within(whole.box)), partition.effort));
            partition.publish();
            assertFalse(workspace.bounds().outer().isBounded(14));
            CompletionStrategy completion = new CompletionStrategy(partition);
            assertTrue(completion.isReady());
            completion.improve(0);
            assertFalse(completion.isReady());
            partition.conclude();
        });
        assertTrue(result.steps().get(14).outer().get(0).contains(Interval.of(0, 2 - 0x1p-14)));
    }

    @Test
    void aStallIsSeenOnlyAfterMuchWorkWithLittleGain() {
        StallDetector gaining = new StallDetector(0.005, 1);
        StallDetector stuck = new StallDetector(0.005, 1);
        int stalledAt = -1;
        for (int round = 0; round < 40; round++) {
            long work = 1000L << round;
            assertFalse(gaining.isOver(work, Math.pow(0.8, round), false));
            stalledAt = stuck.isOver(work, 1, false) && stalledAt < 0 ? round : stalledAt;
        }
        // 1000 * 2^20 is the first amount above the 0.6 s that are never grudged.
        assertEquals(20, stalledAt);
    }
}
