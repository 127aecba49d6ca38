package org.hpz.core.internal.reduction;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.spi.Budget;
import org.junit.jupiter.api.Test;

class PavingTest {
    private static boolean holds(CutBox cell, double[] point) {
        for (int i = 0; i < point.length; i++) {
            if (point[i] < cell.lower[i] || point[i] > cell.upper[i]) {
                return false;
            }
        }
        return cell.cuts.stream()
                .allMatch(cut -> IntStream.range(0, point.length)
                                .mapToObj(i -> Rational.of(cut.normal[i]).times(Rational.of(point[i])))
                                .reduce(Rational.ZERO, Rational::plus)
                                .compareTo(Rational.of(cut.offset))
                        <= 0);
    }

    private static List<CutBox> pave(List<Part> parts, int resolution) {
        List<CutBox> polytopes = parts.stream()
                .map(part -> Facets.around(part, new BranchAndBound().prepare(part), Budget.nodes(1)))
                .toList();
        CutBox hull = CutBox.hull(polytopes);
        return Paving.of(polytopes, hull, Grid.over(hull, resolution), resolution, Budget.nodes(1));
    }

    private static Basis basis(int factors) {
        return Basis.complete(Stream.generate(Factor::continuous).limit(factors).toList(), 1);
    }

    /** All numbers are dyadic, so the points are exact, and those at corners lie exactly on the boundary. */
    @Test
    void everyPointOfEveryLeafIsInACell() {
        Random random = new Random(5);
        for (int trial = 0; trial < 120; trial++) {
            int dimension = 1 + trial % 4;
            double offset = trial % 3 == 0 ? 1 << 20 : 0;
            List<Part> leaves = new ArrayList<>();
            for (int count = 1 + random.nextInt(6); leaves.size() < count; ) {
                Basis basis = basis(1 + random.nextInt(5));
                List<Polynomial> rows = new ArrayList<>();
                for (int i = 0; i <= dimension; i++) {
                    double[] coefficients = random.ints(basis.size(), -32, 33)
                            .mapToDouble(n -> n / 64.0)
                            .toArray();
                    coefficients[0] = i < dimension ? offset + 2 * coefficients[0] : 0;
                    rows.add(Polynomial.of(basis, coefficients, 0));
                }
                List<Constraint> cut = List.of(Constraint.nonPositive(rows.remove(dimension)));
                leaves.add(new Part(rows, cut));
            }
            List<CutBox> cells = pave(leaves, dimension < 3 ? 20 : 5);
            for (Part leaf : leaves) {
                for (int sample = 0; sample < 40; sample++) {
                    double[] at = random.ints(leaf.values().get(0).basis().factorCount(), -8, 9)
                            .mapToDouble(n -> Math.max(-1, Math.min(1, n / 4.0)))
                            .toArray();
                    double[] point = leaf.values().stream()
                            .mapToDouble(row -> row.valueAt(at))
                            .toArray();
                    assertTrue(
                            leaf.constraints().get(0).row().valueAt(at) > 0
                                    || cells.stream().anyMatch(cell -> holds(cell, point)),
                            "trial " + trial);
                }
            }
        }
    }

    @Test
    void cellsFollowASlantedEdgeMoreCloselyThanTheirSize() {
        List<Part> diamonds = new ArrayList<>();
        for (double shift : new double[] {0, 0.5}) {
            Basis basis = basis(2);
            List<Polynomial> rows = List.of(
                    Polynomial.of(basis, new double[] {shift, 1, 1}, 0),
                    Polynomial.of(basis, new double[] {shift, 1, -1}, 0));
            diamonds.add(new Part(rows, List.of()));
        }
        List<CutBox> cells = pave(diamonds, 8);
        assertTrue(cells.stream().anyMatch(cell -> holds(cell, new double[] {1.2, -0.8})));
        assertFalse(cells.stream().anyMatch(cell -> holds(cell, new double[] {1.2, -0.801})));
    }
}
