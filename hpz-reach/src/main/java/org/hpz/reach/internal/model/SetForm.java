package org.hpz.reach.internal.model;

import java.util.List;
import org.hpz.core.expr.Expr;

/**
 * A set exactly as it was written. Numbers are constant expressions, matrices are lists of rows, and all sizes fit.
 */
public sealed interface SetForm {
    int dimension();

    /** A box. A point has the same object at both ends of each side. */
    record Box(List<Expr> lower, List<Expr> upper) implements SetForm {
        @Override
        public int dimension() {
            return lower.size();
        }
    }

    record Empty(int dimension) implements SetForm {}

    /** The tuple with all its matrices filled in, except that an empty e or r is the identity. */
    record Tuple(
            List<Expr> c,
            List<List<Expr>> gc,
            List<List<Expr>> gb,
            List<List<Integer>> e,
            List<List<Expr>> ac,
            List<List<Expr>> ab,
            List<Expr> b,
            List<List<Integer>> r)
            implements SetForm {
        @Override
        public int dimension() {
            return c.size();
        }
    }

    /** The x with a x at most b. */
    record Polytope(List<List<Expr>> a, List<Expr> b) implements SetForm {
        @Override
        public int dimension() {
            return a.get(0).size();
        }
    }

    /** The x with (x - c)' inv(q) (x - c) at most 1. */
    record Ellipsoid(List<Expr> c, List<List<Expr>> q) implements SetForm {
        @Override
        public int dimension() {
            return c.size();
        }
    }

    /** An operation on one or more sets. */
    record Combination(Operation operation, List<SetForm> operands) implements SetForm {
        @Override
        public int dimension() {
            return operation == Operation.PRODUCT
                    ? operands.stream().mapToInt(SetForm::dimension).sum()
                    : operands.get(0).dimension();
        }
    }

    enum Operation {
        UNION,
        INTERSECTION,
        SUM,
        PRODUCT
    }

    /** The points matrix x + offset. */
    record AffineMap(List<List<Expr>> matrix, List<Expr> offset, SetForm of) implements SetForm {
        @Override
        public int dimension() {
            return matrix.size();
        }
    }

    /** The x with normal . x at most the offset. A matrix in the file is already multiplied into the normal. */
    record Halfspace(List<Expr> normal, Expr offset, SetForm of) implements SetForm {
        @Override
        public int dimension() {
            return of.dimension();
        }
    }

    /** The image under expressions whose variable i is coordinate i. */
    record Image(List<Expr> map, SetForm of) implements SetForm {
        @Override
        public int dimension() {
            return map.size();
        }
    }
}
