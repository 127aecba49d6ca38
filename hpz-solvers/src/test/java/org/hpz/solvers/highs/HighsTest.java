package org.hpz.solvers.highs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Part;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness.Rigor;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Extremum;
import org.hpz.core.spi.Options;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is particular to HiGHS. That HiGHS itself gives the answers shows in their rigor. */
class HighsTest {
    private static final int ITEMS = 30;
    private static final int CAPACITY = 700;

    private final double[] values =
            new Random(1).ints(ITEMS, 20, 90).asDoubleStream().toArray();
    private final double[] weights =
            new Random(2).ints(ITEMS, 20, 90).asDoubleStream().toArray();

    /** The values of the loads of a knapsack. */
    private Hpz loads() {
        double[][] halves = new double[2][ITEMS];
        double[] center = new double[2];
        for (int j = 0; j < ITEMS; j++) {
            halves[0][j] = values[j] / 2;
            halves[1][j] = weights[j] / 2;
            center[0] += halves[0][j];
            center[1] += halves[1][j];
        }
        return Hpz.hybridZonotope(
                        center, new double[2][0], halves, new double[0][0], new double[0][ITEMS], new double[0])
                .intersectHalfspace(new double[] {0, 1}, CAPACITY + 0.5);
    }

    private double bestLoad() {
        double[] best = new double[CAPACITY + 1];
        for (int j = 0; j < ITEMS; j++) {
            for (int room = CAPACITY; room >= weights[j]; room--) {
                best[room] = Math.max(best[room], best[room - (int) weights[j]] + values[j]);
            }
        }
        return best[CAPACITY];
    }

    private static HighsProvider provider() {
        HighsProvider provider = new HighsProvider();
        provider.whyUnavailable().ifPresent(reason -> abort(reason));
        return provider;
    }

    @Test
    void solvesAKnapsackAsDynamicProgrammingDoes() {
        try (EmptinessSolver solver = provider().create(Options.NONE)) {
            Extremum most = solver.bound(loads(), 0, true, 0.5, Budget.nodes(100_000));
            assertEquals(Rigor.NUMERICAL, most.rigor());
            assertEquals(bestLoad() + 0.25, most.bound(), 0.25);
            assertEquals(bestLoad(), most.witness().orElseThrow().point().get(0), 1e-6);
        }
    }

    @Test
    void aCancelledSearchClaimsNothingFalse() {
        provider();
        Part part = loads().parts().get(0);
        HighsMinimizer highs = new HighsMinimizer(HighsProvider.LOCATOR.find(Optional.empty(), System.getenv()));
        Budget cancelled = Budget.nodes(100_000).cancelledWhen(() -> true);
        double bound = highs.minimize(part, part.values().get(0).negate(), 0, cancelled)
                .bound();
        assertTrue(bound < -bestLoad() - 0.5, "bound " + bound);
    }

    @Test
    void aNamedPlaceWithoutHighsSaysHowToInstallIt(@TempDir Path folder) {
        String message = assertThrows(
                        InputException.class,
                        () -> HighsProvider.LOCATOR.find(Optional.empty(), Map.of("HIGHS_HOME", folder.toString())))
                .reason();
        assertTrue(
                message.contains("HIGHS_HOME is '" + folder + "'") && message.contains("conda-forge highs"), message);
    }
}
