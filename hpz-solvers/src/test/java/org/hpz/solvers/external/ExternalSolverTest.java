package org.hpz.solvers.external;

import static org.hpz.core.contract.SolverSets.continuous;
import static org.hpz.core.contract.SolverSets.equal;
import static org.hpz.core.contract.SolverSets.linear;
import static org.hpz.core.contract.SolverSets.set;
import static org.hpz.core.contract.SolverSets.squares;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness.Rigor;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Extremum;
import org.junit.jupiter.api.Test;

/** What becomes of a solver's word when the time ends in its call. On the circle, 3x + 4y is at most 5. */
class ExternalSolverTest {
    private static final List<Factor> XY = continuous(2);
    private static final Hpz CIRCLE = set(linear(0, XY, 3, 4), equal(squares(XY), 1));

    private static Extremum afterTimeout(double claimed) {
        AtomicBoolean late = new AtomicBoolean();
        Minimizer slow = (part, objective, tolerance, budget) -> {
            late.set(true);
            return new Minimizer.Outcome(-claimed, Map.of(XY.get(0), 0.0, XY.get(1), 1.0));
        };
        try (EmptinessSolver solver = new ExternalSolver(slow, 0, false)) {
            return solver.bound(CIRCLE, 0, true, 1e-3, Budget.nodes(1000).cancelledWhen(late::get));
        }
    }

    @Test
    void itsBoundAndItsPointAreKept() {
        Extremum most = afterTimeout(5.25);
        assertEquals(5.25, most.bound());
        assertEquals(Rigor.NUMERICAL, most.rigor());
        assertTrue(most.witness().orElseThrow().point().get(0) >= 4 - 1e-9);
    }

    @Test
    void itsBoundIsKeptWithoutAPointHoweverLittleWasAskedFor() {
        AtomicBoolean late = new AtomicBoolean();
        Minimizer slow = (part, objective, tolerance, budget) -> {
            late.set(true);
            return new Minimizer.Outcome(-5.25, null);
        };
        try (EmptinessSolver solver = new ExternalSolver(slow, 0, false)) {
            Budget budget = Budget.nodes(1000).cancelledWhen(late::get);
            assertEquals(
                    5.25,
                    solver.bound(CIRCLE, 0, true, Double.MAX_VALUE, budget).bound());
        }
    }

    @Test
    void aBoundThatItsOwnPointRefutesIsDropped() {
        Extremum most = afterTimeout(3.5);
        assertTrue(most.bound() >= 5);
        assertEquals(Rigor.PROVED, most.rigor());
    }
}
