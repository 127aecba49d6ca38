package org.hpz.reach.internal.engine.strategy.block;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.hpz.reach.Models;
import org.hpz.reach.internal.bounds.BoundTable;
import org.hpz.reach.internal.engine.Strategy;
import org.hpz.reach.internal.engine.Workbench;
import org.hpz.reach.internal.engine.Workspace;
import org.hpz.reach.internal.engine.strategy.hull.HullStrategy;
import org.hpz.reach.internal.engine.strategy.search.ExploreStrategy;
import org.hpz.reach.internal.model.Block;
import org.hpz.reach.internal.model.ModelData;
import org.junit.jupiter.api.Test;

class BlockStrategyTest {
    /** Only x and y, with the gain, read nothing else. */
    private static final String CHAIN = """
            states: [a, x, b, y, c]
            initial: {box: {a: [0, 1], x: 0.2, b: [0, 1], y: 0, c: 0}}
            parameters: {other: [1, 2], gain: [0.2, 0.3]}
            inputs: {w: {one-of: [-0.1, 0.1]}}
            define: {push: "if(x > 0.3, -0.1, 0.1)"}
            next: {a: 0.9*a + b*y, x: 0.8*x + push + w, b: other*a - c, y: 0.7*y + gain*x, c: a}
            steps: 10
            properties:
              - {name: holds, always: y <= 0.45}
              - {name: elsewhere, always: y + a <= 100}
            """;

    private static List<String> blocks(String model) {
        return Block.of(ModelData.of(Models.parse(model)), List.of(), 9).stream()
                .map(block ->
                        Arrays.toString(block.states()) + block.model(List.of()).parameters())
                .toList();
    }

    private static void refineBlocks(Workspace workspace) {
        Strategy blocks = new BlockStrategy(
                workspace,
                own -> List.of(
                        new ExploreStrategy(own),
                        new HullStrategy(own, Workbench.post(own), Workbench.roots(own), 128)));
        while (blocks.isReady()) {
            blocks.improve(Long.MAX_VALUE);
        }
    }

    /** The gain only scales y, so its ends give the extremes. */
    private static double greatestY(int steps) {
        double greatest = 0;
        for (int signs = 0; signs < 1 << steps; signs++) {
            double x = 0.2;
            double y = 0;
            for (int k = 0; k < steps; k++) {
                y = 0.7 * y + 0.3 * x;
                x = 0.8 * x + (x > 0.3 ? -0.1 : 0.1) + ((signs >> k & 1) == 0 ? -0.1 : 0.1);
            }
            greatest = Math.max(greatest, y);
        }
        return greatest;
    }

    @Test
    void aBlockHoldsAllThatItsStatesRead() {
        assertEquals(List.of("[1][]", "[1, 3][gain]", "[0, 1, 2, 3, 4][other, gain]"), blocks(CHAIN));
    }

    @Test
    void aGuardCountsOnlyForTheStatesThatItSwitches() {
        String model = """
                states: [x, y, clock]
                initial: {point: [0, 0, 0]}
                modes:
                  - {when: y > 0, next: {x: x + 1}}
                  - {when: otherwise, next: {x: x - 1}}
                steps: 1
                """;
        assertEquals(List.of("[1][]", "[2][]", "[0, 1][]"), blocks(model));
    }

    @Test
    void theBlocksBoundsHoldTheTruthAndLeaveTheOtherStatesAlone() {
        Workbench.reach(CHAIN, workspace -> {
            refineBlocks(workspace);
            BoundTable outer = workspace.bounds().outer();
            for (int k = 1; k <= 10; k++) {
                double excess = outer.upperBound(k, 3) - greatestY(k);
                assertTrue(excess > -1e-12 && excess < 0.02, "step " + k + ": " + excess);
                assertEquals(Double.POSITIVE_INFINITY, outer.upperBound(k, 2));
            }
        });
    }

    @Test
    void aBlockDecidesJustThePropertiesThatReadNothingElse() {
        Workbench.analysis(CHAIN, workspace -> {
                    refineBlocks(workspace);
                    assertFalse(workspace.goal().isOpen(0));
                    assertTrue(workspace.goal().isOpen(1));
                })
                .verify();
    }
}
