package org.hpz.reach.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.jspecify.annotations.Nullable;

/** The condition that a point lies in a set, exactly as that was written. */
public final class SetConditions {
    private SetConditions() {}

    /** Returns null unless the set is made of boxes, polytopes, ellipsoids and small zonotopes, by unions, intersections, products and invertible maps. */
    public static @Nullable Condition of(SetForm form, List<Expr> point) {
        List<Condition> parts = new ArrayList<>();
        if (form instanceof SetForm.Box box) {
            for (int i = 0; i < point.size(); i++) {
                parts.add(atMost(box.lower().get(i), point.get(i)));
                parts.add(atMost(point.get(i), box.upper().get(i)));
            }
        } else if (form instanceof SetForm.Polytope polytope) {
            for (int i = 0; i < polytope.b().size(); i++) {
                parts.add(atMost(dot(polytope.a().get(i), point), polytope.b().get(i)));
            }
        } else if (form instanceof SetForm.Ellipsoid ellipsoid) {
            parts.add(atMost(norm(ellipsoid, point), Expr.number(1)));
        } else if (form instanceof SetForm.Tuple tuple) {
            SetForm facets = LinearSets.facets(tuple);
            return facets == null ? null : of(facets, point);
        } else if (form instanceof SetForm.AffineMap map) {
            List<Expr> preimage = LinearSets.preimage(map, point);
            return preimage == null ? null : of(map.of(), preimage);
        } else if (form instanceof SetForm.Empty) {
            return Condition.any(List.of());
        } else if (form instanceof SetForm.Halfspace half) {
            Condition rest = of(half.of(), point);
            return rest == null ? null : Condition.all(List.of(rest, atMost(dot(half.normal(), point), half.offset())));
        } else {
            return form instanceof SetForm.Combination all && all.operation() != SetForm.Operation.SUM
                    ? combined(all, point)
                    : null;
        }
        return Condition.all(parts);
    }

    private static @Nullable Condition combined(SetForm.Combination all, List<Expr> point) {
        List<Condition> parts = new ArrayList<>();
        int first = 0;
        for (SetForm operand : all.operands()) {
            Condition own = of(operand, point.subList(first, first + operand.dimension()));
            if (own == null) {
                return null;
            }
            parts.add(own);
            first += all.operation() == SetForm.Operation.PRODUCT ? operand.dimension() : 0;
        }
        return all.operation() == SetForm.Operation.UNION ? Condition.any(parts) : Condition.all(parts);
    }

    /** Returns (x - c)' inv(q) (x - c) as a sum of squares, by elimination. */
    private static Expr norm(SetForm.Ellipsoid ellipsoid, List<Expr> point) {
        int size = point.size();
        Expr[][] q = ellipsoid.q().stream().map(row -> row.toArray(Expr[]::new)).toArray(Expr[][]::new);
        Expr[] offset = IntStream.range(0, size)
                .mapToObj(i -> point.get(i).minus(ellipsoid.c().get(i)))
                .toArray(Expr[]::new);
        Expr sum = Expr.number(0);
        for (int pivot = 0; pivot < size; pivot++) {
            sum = sum.plus(offset[pivot].power(Expr.number(2)).dividedBy(q[pivot][pivot]));
            for (int row = pivot + 1; row < size; row++) {
                Expr factor = q[row][pivot].dividedBy(q[pivot][pivot]);
                offset[row] = offset[row].minus(factor.times(offset[pivot]));
                for (int column = pivot + 1; column < size; column++) {
                    q[row][column] = q[row][column].minus(factor.times(q[pivot][column]));
                }
            }
        }
        return sum;
    }

    static Expr dot(List<Expr> row, List<Expr> point) {
        return IntStream.range(0, row.size())
                .mapToObj(i -> row.get(i).times(point.get(i)))
                .reduce(Expr.number(0), Expr::plus);
    }

    static Condition atMost(Expr left, Expr right) {
        return Condition.compare(left, Condition.Kind.LESS_OR_EQUAL, right);
    }
}
