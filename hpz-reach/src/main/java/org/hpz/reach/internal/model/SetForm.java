package org.hpz.reach.internal.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.Network;
import org.hpz.core.internal.algebra.ConvexHull;

/**
 * A set exactly as it was written. Numbers are constant expressions, matrices are lists of rows, and all sizes fit.
 */
public sealed interface SetForm {
    int dimension();

    /** Returns so many weights that are not negative and add up to at most 1. */
    static SetForm simplex(int size) {
        List<Expr> ones = Collections.nCopies(size, Expr.number(1));
        return new Halfspace(ones, Expr.number(1), new Box(Collections.nCopies(size, Expr.number(0)), ones));
    }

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

        /** Returns the network, if each expression is a result of that one network at the coordinates. */
        public Optional<Network> network() {
            boolean plain = map.stream()
                    .allMatch(result -> result.kind() == Expr.Kind.CALL
                            && result.operator().equals(map.get(0).operator())
                            && result.operands().stream()
                                    .map(x -> x.kind() == Expr.Kind.VARIABLE ? x.index() : -1)
                                    .toList()
                                    .equals(IntStream.range(0, of.dimension())
                                            .boxed()
                                            .toList()));
            return plain && !map.isEmpty() ? map.get(0).operator().network() : Optional.empty();
        }
    }

    /** The convex hull. */
    record Hull(SetForm of) implements SetForm {
        @Override
        public int dimension() {
            return of.dimension();
        }

        /** Returns it as the convex combinations of one more point than there are dimensions, which by Carathéodory is all of it. */
        public SetForm combinations() {
            int size = dimension();
            List<SetForm> operands = new ArrayList<>(Collections.nCopies(size + 1, of));
            operands.add(simplex(size));
            return new Image(ConvexHull.combination(size, size + 1), new Combination(Operation.PRODUCT, operands));
        }
    }

    /** Some subset of a set, of which no more is known. So it has proofs, but no witnesses. */
    record Superset(SetForm of) implements SetForm {
        @Override
        public int dimension() {
            return of.dimension();
        }
    }
}
