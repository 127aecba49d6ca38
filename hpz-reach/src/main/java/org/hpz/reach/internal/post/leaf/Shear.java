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
 * Makes the linear part of a row one of the factors of a Taylor leaf's head. No box fits a thin slab that lies aslant, so without that
 * a function of the row would be expanded far beyond the values that it takes.
 */
public final class Shear {
    /** The factors are changed only if the row then keeps less than this share of its spread, since that adds a constraint. */
    private static final double WORTHWHILE = 0.75;

    private final Basis basis;
    private final int pivot;

    /** The old factor at the pivot, in the new ones. */
    private final Polynomial replacement;

    /** For each term of the head, the pivot's exponent and the term that is left without it. */
    private final int[] exponents;

    private final int[] cofactors;

    private Shear(Basis basis, int pivot, Polynomial replacement) {
        this.basis = basis;
        this.pivot = pivot;
        this.replacement = replacement;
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

    /** Returns the same points, in factors on whose box a row of the leaf has about its true range, or null if that gains little. */
    public static @Nullable ReachLeaf along(ReachLeaf leaf, Polynomial row, LeafAlgebra algebra) {
        Basis basis = leaf.basis();
        if (!leaf.isTaylor() || leaf.constraints().isEmpty() || basis.headFactorCount() < 2) {
            return null;
        }
        double[] given = Arrays.copyOf(leaf.adopt(row).coefficients(), basis.headFactorCount() + 1);
        int pivot = 0;
        for (int v = 1; v < basis.headFactorCount(); v++) {
            pivot = Math.abs(given[v + 1]) > Math.abs(given[pivot + 1]) ? v : pivot;
        }
        double lead = given[pivot + 1];
        if (lead == 0) {
            return null;
        }
        double[] weights = new double[given.length];
        Arrays.setAll(weights, term -> term == 0 ? 0 : given[term] / lead);
        Polynomial linear = Polynomial.of(basis, weights, 0);
        Interval slab = algebra.range(leaf, linear, Double.POSITIVE_INFINITY);
        if (slab.isEmpty() || !(slab.radius() < WORTHWHILE * linear.spread())) {
            return null;
        }
        double[] old = Arrays.stream(weights).map(weight -> -weight).toArray();
        old[0] = slab.midpoint();
        old[pivot + 1] = slab.radius();
        return new Shear(basis, pivot, Polynomial.of(basis, old, 0)).apply(leaf, old);
    }

    private ReachLeaf apply(ReachLeaf leaf, double[] old) {
        Part moved = leaf.part()
                .withRows(leaf.part().rows().stream().map(this::substituted).toList());
        List<Constraint> constraints = new ArrayList<>(moved.constraints());
        constraints.add(new Constraint(replacement, Interval.UNIT));
        return leaf.with(TaylorModels.withoutIdle(new Part(moved.values(), constraints)))
                .withOrigin(leaf.origin().sheared(pivot, old));
    }

    /** Follows Horner's rule in the pivot. The replacement is linear, so no term rises beyond the order. */
    private Polynomial substituted(Polynomial row) {
        if (row.spread() == 0) {
            return row;
        }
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
        return sum.within(row.range());
    }
}
