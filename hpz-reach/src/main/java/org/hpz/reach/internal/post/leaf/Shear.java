package org.hpz.reach.internal.post.leaf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.support.TaylorModels;
import org.jspecify.annotations.Nullable;

/**
 * Makes the place across a thin slab one of the factors of a Taylor leaf's head. No box fits a slab that is aslant or curved, so
 * without that a function of the slab's row would be expanded far beyond the values that it takes.
 *
 * <p>The pivot is the factor that moves the row most. It becomes q + r s, where q is a polynomial in the other factors that runs along
 * the middle of the slab, s is the new factor, and r bounds the pivot's distance from q.
 */
public final class Shear {
    /** The factors are changed only if the row then keeps less than this share of its spread, since that adds a constraint. */
    private static final double WORTHWHILE = 0.75;

    /** The middle is bent until it misses the slab's by this share of the radius. A straight one truncates nothing. */
    private static final double ASTRAY = 0.25;

    private final Basis basis;
    private final int pivot;

    /** For each term of the head, the pivot's exponent and the term that is left without it. */
    private final int[] exponents;

    private final int[] cofactors;

    private Shear(Basis basis, int pivot) {
        this.basis = basis;
        this.pivot = pivot;
        this.exponents = new int[basis.headSize()];
        this.cofactors = new int[basis.headSize()];
        Map<Monomial, Integer> terms = new HashMap<>();
        for (int term = 0; term < basis.headSize(); term++) {
            terms.put(basis.monomial(term), term);
            cofactors[term] = Objects.requireNonNull(terms.get(withoutPivot(term)));
        }
    }

    private Monomial withoutPivot(int term) {
        Monomial monomial = basis.monomial(term);
        Monomial rest = Monomial.ONE;
        for (int i = 0; i < monomial.length(); i++) {
            if (monomial.place(i) == pivot) {
                exponents[term] = monomial.exponent(i);
            } else {
                rest = rest.times(Monomial.of(monomial.place(i), monomial.exponent(i)));
            }
        }
        return rest;
    }

    /** Returns a leaf that covers the given one, on whose box one of its rows has about its true range, or null if that gains little. */
    public static @Nullable ReachLeaf along(ReachLeaf leaf, Polynomial row, LeafAlgebra algebra) {
        Basis basis = leaf.basis();
        if (!leaf.isTaylor() || leaf.constraints().isEmpty() || basis.headFactorCount() < 2) {
            return null;
        }
        double[] terms = Arrays.copyOf(leaf.adopt(row).coefficients(), basis.headSize());
        int pivot = 0;
        for (int v = 1; v < basis.headFactorCount(); v++) {
            pivot = Math.abs(terms[v + 1]) > Math.abs(terms[pivot + 1]) ? v : pivot;
        }
        Polynomial head = Polynomial.of(basis, terms, 0);
        Interval slab = algebra.range(leaf, head, Double.POSITIVE_INFINITY);
        if (slab.isEmpty() || !(slab.radius() < WORTHWHILE * head.spread()) || !Double.isFinite(1 / terms[pivot + 1])) {
            return null;
        }
        Shear shear = new Shear(basis, pivot);
        Polynomial replacement = shear.replacement(head, slab);
        boolean gains =
                replacement != null && shear.substituted(head, replacement).spread() < WORTHWHILE * head.spread();
        return replacement != null && gains ? shear.apply(leaf, replacement) : null;
    }

    /** Returns q + r s for the points at which a head lies in a slab, or null unless it is monotone in the pivot. */
    private @Nullable Polynomial replacement(Polynomial head, Interval slab) {
        double lead = head.coefficient(pivot + 1);
        double[] middle = new double[basis.headSize()];
        for (int v = 0; v < basis.headFactorCount(); v++) {
            middle[v + 1] = v == pivot ? 0 : -head.coefficient(v + 1) / lead;
        }
        middle[0] = (slab.midpoint() - head.coefficient(0)) / lead;
        Polynomial reached = at(head, middle);
        for (int round = 0; round < basis.order() && isAstray(reached, slab); round++) {
            for (int term = 0; term < middle.length; term++) {
                middle[term] -= (reached.coefficient(term) - (term == 0 ? slab.midpoint() : 0)) / lead;
            }
            reached = at(head, middle);
        }
        if (!reached.range().isBounded()) {
            return null;
        }
        Interval slope = slope(head, Polynomial.of(basis, middle, 0).range().hull(Interval.UNIT));
        if (slope.contains(0)) {
            return null;
        }
        middle[pivot + 1] = slab.minus(reached.range()).dividedBy(slope).magnitude();
        return Double.isFinite(middle[pivot + 1]) ? Polynomial.of(basis, middle, 0) : null;
    }

    private static boolean isAstray(Polynomial reached, Interval slab) {
        return reached.range().minus(Interval.point(slab.midpoint())).magnitude() > ASTRAY * slab.radius();
    }

    private Polynomial at(Polynomial head, double[] middle) {
        return Arrays.stream(middle).allMatch(Double::isFinite)
                ? substituted(head, Polynomial.of(basis, middle, 0))
                : Polynomial.constant(Interval.ENTIRE);
    }

    /** Encloses a head's derivative by the pivot, for some values of that and all of the other factors. */
    private Interval slope(Polynomial head, Interval pivots) {
        Interval sum = Interval.ZERO;
        for (int term = 0; term < exponents.length; term++) {
            if (exponents[term] > 0) {
                Interval power = exponents[term] == 1 ? Interval.ONE : pivots.power(exponents[term] - 1);
                sum = sum.plus(power.times(exponents[term])
                        .times(head.coefficient(term))
                        .times(cofactors[term] == 0 ? Interval.ONE : Interval.UNIT));
            }
        }
        return sum;
    }

    private ReachLeaf apply(ReachLeaf leaf, Polynomial replacement) {
        Part moved = leaf.part()
                .withRows(leaf.part().rows().stream()
                        .map(row -> row.spread() == 0
                                ? row
                                : substituted(row, replacement).within(row.range()))
                        .toList());
        List<Constraint> constraints = new ArrayList<>(moved.constraints());
        constraints.add(new Constraint(replacement, Interval.UNIT));
        return leaf.with(TaylorModels.withoutIdle(new Part(moved.values(), constraints)))
                .withOrigin(leaf.origin().sheared(pivot, replacement.on(basis.head())));
    }

    /** Encloses a row with a polynomial in place of the pivot, by Horner's rule, on the whole box and whatever range the row is known to have. */
    private Polynomial substituted(Polynomial row, Polynomial replacement) {
        double[] own = Arrays.copyOf(row.coefficients(), basis.size());
        double[][] parts = new double[basis.order() + 1][basis.size()];
        for (int term = 0; term < own.length; term++) {
            boolean head = term < exponents.length;
            parts[head ? exponents[term] : 0][head ? cofactors[term] : term] = own[term];
        }
        Polynomial sum = Polynomial.of(basis, parts[basis.order()], 0);
        for (int exponent = basis.order() - 1; exponent >= 0; exponent--) {
            sum = sum.timesTruncated(replacement)
                    .plus(Polynomial.of(basis, parts[exponent], exponent == 0 ? row.error() : 0));
        }
        return sum;
    }
}
