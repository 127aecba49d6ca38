package org.hpz.reach.internal.post.leaf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Pipeline;
import org.hpz.reach.internal.plugin.Wiring;
import org.hpz.reach.internal.post.InitialLeaf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LeafAlgebraTest {
    private static final LeafAlgebra ALGEBRA =
            new LeafAlgebra(Wiring.open(Pipeline.defaults()).plugins(), Budget.nodes(1));

    private static ReachLeaf leaf(Polynomial row, Constraint... constraints) {
        return ReachLeaf.taylor(row.basis(), new Part(List.of(row), List.of(constraints)), Origin.UNKNOWN);
    }

    /** Sums of a row's magnitudes at which products and quotients overflow or underflow. */
    private static final double[] EXTREMES = {1.7e308, 1e308, 1e300, 1, 1e-300, 1e-308, 1e-315, 1e-322};

    private static Basis basis(int factors, int order, int generators) {
        return Basis.complete(Stream.generate(Factor::continuous).limit(factors).toList(), order)
                .withGenerators(
                        Stream.generate(Factor::continuous).limit(generators).toList());
    }

    private static Polynomial row(Basis basis, Random random, boolean extreme) {
        double scale = extreme ? EXTREMES[random.nextInt(EXTREMES.length)] : Math.pow(10, random.nextInt(13) - 6);
        double decay = random.nextDouble();
        double[] coefficients = new double[basis.size()];
        double sum = 0;
        for (int term = 0; term < coefficients.length; term++) {
            coefficients[term] = random.nextGaussian()
                    * Math.pow(extreme ? 3 * decay : decay, basis.monomial(term).degree());
            sum += Math.abs(coefficients[term]);
        }
        for (int term = 0; term < coefficients.length; term++) {
            coefficients[term] = coefficients[term] / sum * scale;
        }
        return Polynomial.of(basis, coefficients, 0);
    }

    private static Rational exactly(Polynomial row, double[] at) {
        Rational sum = Rational.ZERO;
        for (int term = 0; term < row.basis().size(); term++) {
            Monomial monomial = row.basis().monomial(term);
            Rational product = Rational.of(row.coefficient(term));
            for (int i = 0; i < monomial.length(); i++) {
                product = product.times(Rational.of(at[monomial.place(i)]).power(monomial.exponent(i)));
            }
            sum = sum.plus(product);
        }
        return sum;
    }

    /** The point lies on each constraint's boundary to within one double, and mostly at a corner. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPlantedPointSurvivesBoundingContractionAndMerging(boolean extreme) {
        Random random = new Random(3);
        for (int trial = 0; trial < (extreme ? 300 : 1500); trial++) {
            Basis basis = basis(1 + random.nextInt(3), 1 + random.nextInt(4), random.nextInt(3));
            double[] at = random.doubles(basis.factorCount())
                    .map(share -> Math.max(-1, Math.min(1, Math.rint(64 * share - 32) / 16)))
                    .toArray();
            List<Constraint> constraints = new ArrayList<>();
            for (int count = random.nextInt(7); constraints.size() < count; ) {
                Polynomial row = row(basis, random, extreme);
                Interval side = List.of(Interval.ZERO, Interval.NON_NEGATIVE, Interval.NON_POSITIVE)
                        .get(random.nextInt(3));
                constraints.add(new Constraint(row, exactly(row, at).enclosure().plus(side)));
            }
            List<Polynomial> values = List.of(row(basis, random, extreme), row(basis, random, extreme));
            ReachLeaf leaf = ReachLeaf.taylor(basis, new Part(values, constraints), Origin.UNKNOWN);
            ReachLeaf other = leaf.withValues(List.of(values.get(0).plus(Interval.ONE), values.get(1)));
            for (ReachLeaf cover : List.of(
                    leaf,
                    ALGEBRA.contract(leaf),
                    ALGEBRA.merge(List.of(leaf, other), 1).get(0))) {
                for (int i = 0; i < 2; i++) {
                    Interval range = ALGEBRA.range(cover, cover.values().get(i), 0);
                    assertTrue(range.contains(exactly(values.get(i), at).enclosure()), "trial " + trial);
                }
            }
        }
    }

    @Test
    void findsAnInteriorMaximum() {
        // x - x^3 is largest at 1 / sqrt(3).
        Basis basis = basis(1, 3, 0);
        Polynomial row = Polynomial.of(basis, new double[] {0, 1, 0, -1}, 0);
        double bound = ALGEBRA.range(leaf(row), row, 1e-9).upper();
        assertEquals(2 / Math.sqrt(27), bound, 1e-8);
    }

    @Test
    void theVertexOfAParabolaNearOverflowIsFound() {
        Basis basis = basis(1, 2, 0);
        Polynomial row = Polynomial.of(basis, new double[] {0, 0x1p1022, 0x1p1022}, 0);
        double bound = ALGEBRA.range(leaf(row), row, 0).lower();
        assertTrue(bound <= -0x1p1020 && bound > -0x1.01p1020, "bound " + bound);
    }

    @Test
    void aConstraintTightensTheBound() {
        Basis basis = basis(2, 2, 0);
        Polynomial sum = Polynomial.of(basis, new double[] {0, 1, 1}, 0);
        Polynomial tilted = Polynomial.of(basis, new double[] {0, 2, 1}, 0);

        assertEquals(
                1,
                ALGEBRA.range(leaf(tilted, Constraint.nonPositive(sum)), tilted, 0)
                        .upper(),
                1e-12);
    }

    /** Twelve binary factors give 4,096 leaves, which are too many to list. */
    @Test
    void aPieceOfASetWithTooManyLeavesHasNoBinaryFactor() {
        double[][] weights = {IntStream.range(0, 12).mapToDouble(i -> 1 << i).toArray()};
        Hpz sums = Hpz.hybridZonotope(
                new double[] {0}, new double[0][], weights, new double[0][], new double[0][], new double[0]);
        List<InitialLeaf> roots = InitialLeaf.of(sums, ALGEBRA.solver(), ALGEBRA.budget());
        assertEquals(1, roots.size());
        ReachLeaf piece =
                roots.get(0).leaf(Collections.nCopies(roots.get(0).factors(), Interval.of(-0.5, 1)), 1, ALGEBRA);
        assertTrue(piece.basis().factors().stream().noneMatch(Factor::isBinary));
    }
}
