package org.hpz.reach.internal.engine.strategy.tile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import org.hpz.core.Interval;
import org.hpz.reach.Result;
import org.hpz.reach.StepResult;
import org.hpz.reach.Verdict;
import org.hpz.reach.internal.engine.Workbench;
import org.hpz.reach.internal.engine.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A double integrator under a steep controller that is held for each span, so that its solutions are parabolas. */
class TileStrategyTest {
    private static final String PLANT = """
            states: [x, v]
            initial: {box: {x: [-0.5, 0.7], v: [-0.4, 0.3]}}
            define: {u: -tanh(20*x + 10*v)}
            """;
    private static final String MAP = PLANT + "next: {x: x + 0.1*v + 0.005*u, v: v + 0.1*u}\nsteps: 80\n";
    private static final String FLOW = PLANT + "flow: {x: v, v: u}\ntime: {horizon: 8, step: 0.1, hold: [u]}\n";
    private static final double SLACK = 1e-12;

    private static TileStrategy tiles(Workspace workspace) {
        return new TileStrategy(workspace, Workbench.post(workspace), Workbench.roots(workspace));
    }

    /** Gives it turns until it has bounded the last step. */
    private static void run(Workspace workspace) {
        TileStrategy tiles = tiles(workspace);
        while (tiles.isReady() && !workspace.bounds().outer().isBounded(80)) {
            tiles.improve(1_000_000);
        }
        tiles.conclude();
    }

    private static void assertHolds(List<Interval> box, double x, double v) {
        Interval slack = Interval.around(0, SLACK);
        assertTrue(
                box.get(0).plus(slack).contains(x) && box.get(1).plus(slack).contains(v),
                () -> x + ", " + v + " is outside " + box);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void holdsAllTrajectoriesAndContractsWithThemOnFewerTiles(boolean continuous) {
        List<StepResult> steps =
                Workbench.reach(continuous ? FLOW : MAP, TileStrategyTest::run).steps();
        SplittableRandom random = new SplittableRandom(3);
        for (int run = 0; run < 400; run++) {
            double x = -0.5 + 1.2 * (run < 4 ? run % 2 : random.nextDouble());
            double v = -0.4 + 0.7 * (run < 100 ? (run >> 1) % 2 : random.nextDouble());
            for (StepResult step : steps.subList(1, 81)) {
                double u = -Math.tanh(20 * x + 10 * v);
                double t = 0.1 * random.nextDouble();
                if (continuous) {
                    assertHolds(step.span().outer(), x + t * v + t * t * u / 2, v + t * u);
                }
                x += 0.1 * v + 0.005 * u;
                v += 0.1 * u;
                assertHolds(step.outer(), x, v);
            }
        }
        assertTrue(steps.get(80).outer().get(0).width() < 1e-4, steps.get(80).outer()::toString);
        int most = steps.stream().mapToInt(StepResult::leaves).max().orElseThrow();
        assertTrue(4 * steps.get(80).leaves() < most, steps.get(80).leaves() + " of " + most);
    }

    @Test
    void provesThatAFlowSettles() {
        Result result = Workbench.analysis(
                        FLOW + "properties: [{name: settles, always: abs(x) < 0.001, during: [7, 8]}]",
                        TileStrategyTest::run)
                .verify();
        assertEquals(Verdict.SAFE, result.properties().get(0).verdict());
    }

    @Test
    void givesUpAtAPole() {
        Workbench.reach("states: [x]\ninitial: {box: {x: [1, 2]}}\nnext: {x: 1/(x^2 - 2)^2}\nsteps: 1", workspace -> {
            TileStrategy tiles = tiles(workspace);
            for (int turn = 0; turn < 3 && tiles.isReady(); turn++) {
                tiles.improve(Long.MAX_VALUE);
            }
            assertFalse(tiles.isReady());
            assertFalse(workspace.bounds().outer().isBounded(1));
        });
    }
}
