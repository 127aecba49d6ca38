package org.hpz.solvers.library;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.contract.SolverSets;
import org.hpz.core.internal.lp.Lagrangian;
import org.hpz.core.internal.lp.LinearProgram;
import org.hpz.core.internal.lp.LinearSolution;
import org.hpz.core.internal.search.Backend;
import org.hpz.core.internal.search.Box;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.internal.search.Problem;
import org.hpz.core.spi.Budget;
import org.junit.jupiter.api.Test;

/** The contract would also hold if our own simplex did all the work, so these tests show that the libraries do it. */
class LibraryBackendTest {
    private static final Budget BUDGET = Budget.nodes(1000);
    private static final int ROUNDS = 200;

    @Test
    void ojAlgoSolvesNearlyAllProgramsItself() {
        checkAgainstOurSimplex(new OjAlgoBackend());
    }

    @Test
    void commonsMathSolvesNearlyAllProgramsItself() {
        checkAgainstOurSimplex(new CommonsMathBackend());
    }

    private static void checkAgainstOurSimplex(LibraryBackend backend) {
        Random random = new Random(1);
        int[] solved = new int[2];
        for (int round = 0; round < ROUNDS; round++) {
            LinearProgram program = randomProgram(random);
            LinearSolution ours = LinearSolution.of(program, BUDGET);
            LinearSolution theirs = backend.solveWithEvidence(program, BUDGET);
            if (theirs != null) {
                solved[theirs.feasible ? 1 : 0]++;
                assertEquals(ours.feasible, theirs.feasible);
                if (ours.feasible) {
                    double least = LinearProgram.dot(program.cost, ours.point);
                    assertEquals(least, new Lagrangian(program, theirs.multipliers).bound(), 1e-6);
                }
            }
        }
        assertTrue(solved[0] > 20 && solved[1] > 20 && solved[0] + solved[1] > 0.95 * ROUNDS, Arrays.toString(solved));
    }

    private static LinearProgram randomProgram(Random random) {
        int columns = 2 + random.nextInt(20);
        int height = 1 + random.nextInt(8);
        double[] cost = random.nextInt(3) == 0
                ? new double[columns]
                : random.doubles(columns, -1, 1).toArray();
        LinearProgram program = new LinearProgram(new double[height][], new double[height], new double[height], cost);
        for (int i = 0; i < height; i++) {
            double scale = Math.pow(10, random.nextInt(17) - 8);
            program.rows[i] = random.doubles(columns, -scale, scale).toArray();
            program.upper[i] = 2 * scale * random.nextGaussian();
            program.lower[i] = random.nextBoolean() ? program.upper[i] : Double.NEGATIVE_INFINITY;
        }
        return program;
    }

    @Test
    void ojAlgoSuggestsTheBestBinaryValues() {
        double[][] rows = {{3, 5, 7, 0.5}};
        LinearProgram program =
                new LinearProgram(rows, new double[] {5.25}, new double[] {5.25}, new double[] {1, 1, 1, 1});
        double[] point = new OjAlgoBackend()
                .solveMixed(program, new boolean[] {true, true, true, false}, BUDGET)
                .orElseThrow();
        assertArrayEquals(new double[] {1, -1, 1, 0.5}, point, 1e-9);
    }

    @Test
    void commonsMathMovesAPointOntoACircle() {
        AtomicInteger arrived = new AtomicInteger();
        Backend watching = new Backend() {
            @Override
            public double[] approach(Problem problem, Box box, double[] start, Budget budget) {
                double[] point = new CommonsMathBackend().approach(problem, box, start, budget);
                arrived.addAndGet(Math.abs(point[0] * point[0] + point[1] * point[1] - 0.5) < 1e-6 ? 1 : 0);
                return point;
            }
        };
        List<Factor> xy = SolverSets.continuous(2);
        Hpz circle = SolverSets.set(SolverSets.linear(0, xy, 1, 2), SolverSets.equal(SolverSets.squares(xy), 0.5));
        new BranchAndBound(watching).bound(circle, 0, true, 1e-3, BUDGET);
        assertTrue(arrived.get() > 0);
    }

    @Test
    void anAnswerWithoutEvidenceIsNotUsed() {
        LinearProgram program =
                new LinearProgram(new double[][] {{1, 1}}, new double[] {1}, new double[] {1}, new double[] {1, 2});
        List<Supplier<LinearSolution>> faults = List.of(
                () -> new LinearSolution(false, new double[2], new double[] {1}),
                () -> new LinearSolution(true, new double[] {0, 1}, new double[] {0}),
                () -> new LinearSolution(true, new double[] {Double.NaN, 1}, new double[] {Double.NaN}),
                () -> {
                    throw new IllegalStateException("cycling");
                });
        for (Supplier<LinearSolution> fault : faults) {
            LibraryBackend backend = new LibraryBackend() {
                @Override
                boolean accepts(int rows, int columns) {
                    return true;
                }

                @Override
                LinearSolution solveScaled(LinearProgram scaled, Budget budget) {
                    return fault.get();
                }
            };
            assertNull(backend.solveWithEvidence(program, BUDGET));
            assertArrayEquals(new double[] {1, 0}, backend.solve(program, BUDGET).point, 1e-12);
        }
    }
}
