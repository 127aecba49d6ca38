package org.hpz.reach.internal.reduction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hpz.core.Answer;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Options;
import org.hpz.core.spi.Reduction;
import org.junit.jupiter.api.Test;

/** What pca, constraints and merge do beyond the contract of every reduction. */
class OtherReductionsTest {
    private static final Budget BUDGET = Budget.nodes(20_000);

    private final Random random = new Random(3);
    private final EmptinessSolver solver = new BranchAndBound();

    private static Reduction constraints(int kept) {
        return new ConstraintReduction.Provider().create(new Options(Map.of("keep", Integer.toString(kept))));
    }

    private double support(Hpz set, double... direction) {
        return set.support(direction, 1e-9, solver, BUDGET).bound();
    }

    @Test
    void pcaKeepsASlantedSetThinAndStillHoldsIt() {
        double[][] g = new double[2][40];
        for (int j = 0; j < 40; j++) {
            g[0][j] = random.nextGaussian();
            g[1][j] = 1000 * (g[0][j] + 0.01 * random.nextGaussian());
        }
        Hpz slanted = Hpz.zonotope(new double[] {5, 0}, g);
        Hpz reduced = slanted.reduce(new PcaReduction(), 6);
        // Rounding takes one more factor for each coordinate.
        assertEquals(6 + 2, reduced.tuple().continuousFactors());
        for (int turn = 0; turn < 40; turn++) {
            double[] direction = {Math.cos(turn), Math.sin(turn) / 1000};
            double truth = 5 * direction[0]
                    + IntStream.range(0, 40)
                            .mapToDouble(j -> Math.abs(direction[0] * g[0][j] + direction[1] * g[1][j]))
                            .sum();
            assertTrue(support(reduced, direction) >= truth - 1e-12);
        }
        double across = support(slanted, 1, -0.001) - 5;
        assertTrue(support(reduced, 1, -0.001) - 5 < 1.5 * across);
        assertTrue(support(slanted.reduce(new GirardReduction(), 6), 1, -0.001) - 5 > 50 * across);
    }

    @Test
    void gridAndMergeLeaveTheSetAloneOnceTheRunIsStopped() {
        Hpz two = Hpz.box(Interval.of(0, 1), Interval.of(0, 1)).union(Hpz.box(Interval.of(2, 3), Interval.of(2, 3)));
        Budget stopped = BUDGET.cancelledWhen(() -> true);
        Reduction grid = new GridReduction.Provider().create(new Options(Map.of()));
        for (Reduction reduction : List.of(grid, new MergeReduction(1))) {
            assertNotEquals(two.parts(), reduction.reduce(two, 10).parts());
            assertEquals(
                    two.parts(),
                    Overtime.within(stopped, () -> reduction.reduce(two, 10)).parts());
        }
    }

    @Test
    void aCompleteHeadIsKept() {
        Basis basis = Basis.complete(List.of(Factor.continuous(), Factor.continuous()), 3)
                .withGenerators(Stream.generate(Factor::continuous).limit(30).toList());
        List<Polynomial> rows = Stream.generate(() ->
                        Polynomial.of(basis, random.doubles(basis.size(), -1, 1).toArray(), 0))
                .limit(5)
                .toList();
        Hpz leaf = Hpz.of(new Part(
                rows.subList(0, 2),
                rows.subList(2, 5).stream().map(Constraint::nonPositive).toList()));
        for (Reduction reduction : List.of(new PcaReduction(), constraints(1), new MergeReduction(1))) {
            for (Polynomial row : reduction.reduce(leaf, 20).parts().get(0).rows()) {
                assertEquals(basis.head().factors(), row.basis().head().factors());
                assertEquals(3, row.basis().order());
                assertTrue(row.basis().size() <= 21);
            }
        }
    }

    @Test
    void theWeakestConstraintsGoAndEqualitiesLeaveTheirMark() {
        Hpz cut = Hpz.box(Interval.UNIT, Interval.UNIT)
                .intersectPolyhedron(new double[][] {{1, -1}, {1, 1}, {-1, 1}}, new double[] {1.9, -1, 1.8});
        Hpz relaxed = cut.reduce(constraints(1), 100);
        assertEquals(1, relaxed.parts().get(0).constraints().size());
        assertEquals(-1, support(relaxed, 1, 1), 1e-6);

        Hpz segment = Hpz.constrainedZonotope(
                new double[2], new double[][] {{1, 0}, {0, 1}}, new double[][] {{1, 1}}, new double[] {0.5});
        Hpz line = segment.reduce(constraints(0), 100);
        assertEquals(0, line.parts().get(0).constraints().size());
        assertEquals(0.5, support(line, 1, 1), 1e-9);
        assertEquals(Answer.YES, line.contains(new double[] {-0.5, 1}, solver, BUDGET));
    }

    @Test
    void mergingJoinsNeighboursAlongTheirOwnAxes() {
        List<Hpz> discs = new ArrayList<>();
        for (int i = 0; i < 30; i++) {
            int group = i / 10;
            double[] center = {i % 10 + 100 * group, i % 10};
            discs.add(Hpz.ellipsoid(center, new double[][] {{0.25, 0}, {0, 0.25}}));
        }
        Hpz union = Hpz.union(discs);
        Hpz merged = union.reduce(new MergeReduction(3), 100);
        assertEquals(3, merged.parts().size());
        for (double[] point : union.samples(60, 1, solver, BUDGET)) {
            assertNotEquals(Answer.NO, merged.contains(point, solver, BUDGET));
        }
        assertEquals(Answer.NO, merged.contains(new double[] {50, 5}, solver, BUDGET));
        assertEquals(Answer.NO, merged.contains(new double[] {108, 1}, solver, BUDGET));
    }

    @Test
    void mergingRelaxesTheBinariesThatMatterLeast() {
        Hpz comb = Hpz.hybridZonotope(
                new double[1],
                new double[0][],
                new double[][] {{1, 100, 2, 4}},
                new double[0][],
                new double[0][],
                new double[0]);
        Hpz merged = comb.reduce(new MergeReduction(2), 100);
        assertEquals(2, merged.countLeaves(solver, BUDGET).nonEmpty().intValue());
        assertEquals(Answer.YES, merged.contains(new double[] {-107}, solver, BUDGET));
        assertEquals(Answer.NO, merged.contains(new double[] {92}, solver, BUDGET));
    }
}
