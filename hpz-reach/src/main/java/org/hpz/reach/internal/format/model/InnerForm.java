package org.hpz.reach.internal.format.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.Tuple;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.number.Rounding;
import org.hpz.reach.internal.format.value.Values;
import org.hpz.reach.internal.model.SetForm;
import org.jspecify.annotations.Nullable;

/**
 * Describes an {@link Hpz} as a form from which searches can draw its points.
 *
 * <p>The set's own tuple will not do. It is rounded outward and forgets the ranges of the rows, so even the corner of a
 * box would lie just outside that box. Here each row is its polynomial without the error, ranges are kept, and
 * inequalities are tightened by their errors.
 */
final class InnerForm {
    private InnerForm() {}

    /**
     * Returns a form whose points all belong to the set.
     *
     * @throws InputException if the set is not bounded
     */
    static SetForm of(Hpz set) {
        List<SetForm> parts = new ArrayList<>();
        for (Part part : set.parts()) {
            if (part.values().stream().anyMatch(row -> row.range().isEmpty())) {
                continue;
            }
            if (!part.values().stream().allMatch(row -> row.range().isBounded() && Double.isFinite(row.error()))) {
                throw new InputException("the set is not bounded, or its numbers are too large for doubles");
            }
            SetForm box = box(part);
            parts.add(box != null ? box : general(part));
        }
        if (parts.size() <= 1) {
            return parts.isEmpty() ? new SetForm.Empty(set.dimension()) : parts.get(0);
        }
        return new SetForm.Combination(SetForm.Operation.UNION, parts);
    }

    /** Returns whether the form of a set has all of its points, which it has unless some row has an error. */
    static boolean isComplete(Hpz set) {
        return set.parts().stream().flatMap(part -> part.rows().stream()).allMatch(row -> row.error() == 0);
    }

    /** Returns the box of a part whose rows each have at most one continuous factor of their own, or else null. */
    private static @Nullable SetForm box(Part part) {
        List<Expr> lower = new ArrayList<>();
        List<Expr> upper = new ArrayList<>();
        Set<Factor> used = new HashSet<>();
        for (Polynomial row : part.values()) {
            double radius = radius(row, used);
            if (!part.constraints().isEmpty() || !(radius > row.error() || radius + row.error() == 0)) {
                return null;
            }
            BigDecimal centre = new BigDecimal(row.coefficient(0));
            BigDecimal reach = new BigDecimal(radius).subtract(new BigDecimal(row.error()));
            BigDecimal low =
                    centre.subtract(reach).max(new BigDecimal(row.range().lower()));
            BigDecimal high = centre.add(reach).min(new BigDecimal(row.range().upper()));
            if (low.compareTo(high) > 0) {
                return null;
            }
            lower.add(Values.number(low));
            upper.add(row.range().isPoint() || radius == 0 ? lower.get(lower.size() - 1) : Expr.number(high));
        }
        return new SetForm.Box(lower, upper);
    }

    /** Returns the size of a row's one term beside the constant; NaN unless that is linear in an unused factor. */
    private static double radius(Polynomial row, Set<Factor> used) {
        double radius = 0;
        for (int term = 1; term < row.basis().size(); term++) {
            if (row.coefficient(term) != 0) {
                Monomial monomial = row.basis().monomial(term);
                Factor factor = row.basis().factor(monomial.place(0));
                if (radius != 0 || monomial.degree() > 1 || factor.isBinary() || !used.add(factor)) {
                    return Double.NaN;
                }
                radius = Math.abs(row.coefficient(term));
            }
        }
        return radius;
    }

    /** Each inequality becomes a further coordinate, which a box cuts and a projection drops again. */
    private static SetForm general(Part part) {
        List<Polynomial> rows = new ArrayList<>();
        List<Interval> bounds = new ArrayList<>();
        List<Constraint> equalities = new ArrayList<>();
        for (Polynomial value : part.values()) {
            rows.add(withoutError(value));
            bounds.add(value.range());
        }
        for (Constraint constraint : part.constraints()) {
            Polynomial row = constraint.row();
            Interval allowed = constraint.bounds();
            if (allowed.isEmpty() || row.range().isEmpty()) {
                return new SetForm.Empty(part.values().size());
            }
            double low =
                    Double.isInfinite(allowed.lower()) ? allowed.lower() : Rounding.addUp(allowed.lower(), row.error());
            double high = Double.isInfinite(allowed.upper())
                    ? allowed.upper()
                    : -Rounding.addUp(-allowed.upper(), row.error());
            if (low < high) {
                rows.add(withoutError(row));
                bounds.add(Interval.of(low, high));
            } else if (allowed.isBounded()) {
                equalities.add(new Constraint(withoutError(row), Interval.point(allowed.midpoint())));
            } else {
                return new SetForm.Empty(part.values().size());
            }
        }
        SetForm lifted = cut(tuple(Hpz.of(new Part(rows, equalities)).tuple()), rows, bounds);
        List<Expr> kept = IntStream.range(0, part.values().size())
                .mapToObj(i -> Expr.variable(i, "x" + i))
                .toList();
        return kept.size() == rows.size() ? lifted : new SetForm.Image(kept, lifted);
    }

    private static Polynomial withoutError(Polynomial row) {
        return Polynomial.of(row.basis(), row.coefficients(), 0);
    }

    /** Bounds that the rows keep anyway are left out, since a set without constraints is much easier to search. */
    private static SetForm cut(SetForm set, List<Polynomial> rows, List<Interval> bounds) {
        List<List<Expr>> normals = new ArrayList<>();
        List<Expr> offsets = new ArrayList<>();
        for (int i = 0; i < 2 * rows.size(); i++) {
            int sign = i % 2 == 0 ? 1 : -1;
            Interval reached = rows.get(i / 2).range();
            double offset =
                    sign > 0 ? bounds.get(i / 2).upper() : -bounds.get(i / 2).lower();
            if (offset < (sign > 0 ? reached.upper() : -reached.lower())) {
                double[] normal = new double[rows.size()];
                normal[i / 2] = sign;
                normals.add(vector(normal));
                offsets.add(number(offset));
            }
        }
        return normals.isEmpty()
                ? set
                : new SetForm.Combination(
                        SetForm.Operation.INTERSECTION, List.of(set, new SetForm.Polytope(normals, offsets)));
    }

    private static SetForm tuple(Tuple tuple) {
        return new SetForm.Tuple(
                vector(tuple.c()),
                matrix(tuple.gc()),
                matrix(tuple.gb()),
                tuple.isLinear() ? List.of() : exponents(tuple.e()),
                matrix(tuple.ac()),
                matrix(tuple.ab()),
                vector(tuple.b()),
                tuple.isLinear() ? List.of() : exponents(tuple.r()));
    }

    private static List<List<Integer>> exponents(int[][] rows) {
        return Arrays.stream(rows)
                .map(row -> Arrays.stream(row).boxed().toList())
                .toList();
    }

    private static List<List<Expr>> matrix(double[][] rows) {
        return Arrays.stream(rows).map(InnerForm::vector).toList();
    }

    private static List<Expr> vector(double[] entries) {
        return Arrays.stream(entries).mapToObj(InnerForm::number).toList();
    }

    private static Expr number(double value) {
        return Values.number(new BigDecimal(value));
    }
}
