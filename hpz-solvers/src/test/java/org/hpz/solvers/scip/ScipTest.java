package org.hpz.solvers.scip;

import static org.hpz.core.contract.SolverSets.atLeast;
import static org.hpz.core.contract.SolverSets.continuous;
import static org.hpz.core.contract.SolverSets.equal;
import static org.hpz.core.contract.SolverSets.linear;
import static org.hpz.core.contract.SolverSets.planted;
import static org.hpz.core.contract.SolverSets.set;
import static org.hpz.core.contract.SolverSets.squares;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.Emptiness.Rigor;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Extremum;
import org.hpz.core.spi.PreparedPart;
import org.hpz.core.spi.SupportBound;
import org.hpz.solvers.external.ExternalSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is particular to SCIP. That SCIP itself gives the answers shows in their rigor. */
class ScipTest {
    private static final Budget BUDGET = Budget.nodes(1000);
    private static final List<Factor> XY = continuous(2);
    private static final Polynomial SUM = linear(0, XY, 3, 4);
    private static final Hpz CIRCLE = set(SUM, equal(squares(XY), 1));
    private static final Hpz BEYOND = set(SUM, equal(squares(XY), 1), atLeast(SUM, 5.1));

    private static ScipLibrary library() {
        new ScipProvider().whyUnavailable().ifPresent(reason -> abort(reason));
        return ScipProvider.LOCATOR.find(Optional.empty(), System.getenv());
    }

    @Test
    void uncheckedAnswersAreNumerical() {
        try (EmptinessSolver solver = new ExternalSolver(new ScipSession(library()), 0, false)) {
            assertEquals(new Emptiness.Empty(Rigor.NUMERICAL), solver.check(BEYOND, BUDGET));
            Extremum most = solver.bound(CIRCLE, 0, true, 1e-2, BUDGET);
            assertEquals(Rigor.NUMERICAL, most.rigor());
            assertEquals(5.005, most.bound(), 0.005);
        }
    }

    @Test
    void aQuickBoundGoesToScipOnlyIfAllAreAskedFor() {
        for (boolean all : new boolean[] {false, true}) {
            try (EmptinessSolver solver = new ExternalSolver(new ScipSession(library()), 0, all)) {
                PreparedPart half = solver.prepare(
                        set(SUM, atLeast(SUM.negate(), -2)).parts().get(0));
                SupportBound most = half.maximize(SUM, Double.NEGATIVE_INFINITY, 1e-2, Budget.nodes(1));
                assertEquals(2.005, most.bound(), 0.006);
                assertEquals(all, most.multipliers().length == 0);
            }
        }
    }

    @Test
    void confirmedAnswersAreProved() {
        try (EmptinessSolver solver = new ExternalSolver(new ScipSession(library()), 1000, false)) {
            assertEquals(new Emptiness.Empty(Rigor.PROVED), solver.check(BEYOND, BUDGET));
            Extremum most = solver.bound(CIRCLE, 0, true, 1e-2, BUDGET);
            assertEquals(Rigor.PROVED, most.rigor());
            assertEquals(5.005, most.bound(), 0.005);
        }
    }

    @Test
    void nativeMemoryDoesNotGrowFromProblemToProblem() {
        Part part = planted(new Random(1), 3, 2, 2, 3, 0).set().parts().get(0);
        ScipSession session = new ScipSession(library());
        long[] used = new long[12];
        try (session) {
            for (int round = 0; round < used.length; round++) {
                assertNotNull(session.minimize(part, Polynomial.ZERO, 0, BUDGET).factors());
                used[round] = session.memoryInUse();
            }
        }
        assertTrue(used[2] > 0);
        assertEquals(used[2], used[used.length - 1]);
    }

    @Test
    void aNamedPlaceWithoutScipSaysHowToInstallIt(@TempDir Path folder) {
        String named = message(Optional.of(folder.toString()), Map.of("SCIP_HOME", "elsewhere"));
        assertTrue(named.contains("option home is '" + folder + "'") && named.contains("micromamba create"), named);
        String variable = message(Optional.empty(), Map.of("SCIP_HOME", folder.toString()));
        assertTrue(variable.contains("SCIP_HOME is '" + folder + "'"), variable);
    }

    @Test
    void aDamagedLibraryInCondaIsAMessage(@TempDir Path folder) throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("lib")).resolve("libscip.so"), "no library");
        String message = message(Optional.empty(), Map.of("CONDA_PREFIX", folder.toString()));
        assertTrue(
                message.contains("libscip.so cannot be loaded (")
                        && message.lines().count() == 1,
                message);
    }

    private static String message(Optional<String> home, Map<String, String> environment) {
        return assertThrows(InputException.class, () -> ScipProvider.LOCATOR.find(home, environment))
                .reason();
    }
}
