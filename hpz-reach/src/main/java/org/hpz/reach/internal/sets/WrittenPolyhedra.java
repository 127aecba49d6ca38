package org.hpz.reach.internal.sets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.Network;
import org.hpz.core.internal.algebra.BoundingBox;
import org.hpz.core.internal.geometry.Recipe;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.polyhedra.LinearRegions;
import org.hpz.core.internal.polyhedra.PolyhedralSet;
import org.hpz.core.internal.polyhedra.Sources;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.model.VariableSubstitution;

/** Works out a written set as polyhedra in fractions, if it is a union of some. */
public final class WrittenPolyhedra {
    /** An expression that is nested more deeply is not examined for being affine. */
    private static final int DEEPEST = 200;

    private WrittenPolyhedra() {}

    /** Returns nothing for any other set. Throws a {@link org.hpz.core.TooLargeException} at the limits of that work. */
    public static Optional<PolyhedralSet> of(SetForm form) {
        Overtime.check();
        if (form instanceof SetForm.Box box) {
            return Optional.of(Sources.box(scalars(box.lower()), scalars(box.upper())));
        } else if (form instanceof SetForm.Empty) {
            return Optional.of(PolyhedralSet.of(form.dimension(), List.of()));
        } else if (form instanceof SetForm.Tuple tuple) {
            return tuple(tuple);
        } else if (form instanceof SetForm.Polytope polytope) {
            return Optional.of(cut(frame(polytope), polytope));
        } else if (form instanceof SetForm.Combination combination) {
            return combination(combination);
        } else if (form instanceof SetForm.AffineMap map) {
            return of(map.of()).map(set -> set.map(matrix(map.matrix()), scalars(map.offset())));
        } else if (form instanceof SetForm.Halfspace cut) {
            return halfspace(cut);
        } else if (form instanceof SetForm.Hull hull) {
            return of(hull.of()).map(PolyhedralSet::hull);
        } else if (form instanceof SetForm.Superset superset) {
            return of(superset.of()).map(PolyhedralSet::asEnclosure);
        }
        return form instanceof SetForm.Image image ? image(image) : Optional.empty();
    }

    /** Returns nothing also if it is too large. */
    public static Optional<PolyhedralSet> ifSmall(SetForm form) {
        return PolyhedralSet.unlessTooLarge(() -> of(form));
    }

    /** Returns whether two inequalities of a polytope make an equality. */
    public static boolean areOpposite(SetForm.Polytope polytope, int one, int other) {
        return areOpposite(polytope.b().get(one), polytope.b().get(other))
                && IntStream.range(0, polytope.dimension())
                        .allMatch(j -> areOpposite(
                                polytope.a().get(one).get(j),
                                polytope.a().get(other).get(j)));
    }

    /** Two irrational numbers may differ although their enclosures do not. */
    private static boolean areOpposite(Expr one, Expr other) {
        Scalar value = WrittenNumbers.scalar(one);
        return value.exact() != null
                ? value.negate().equals(WrittenNumbers.scalar(other))
                : isNegation(one, other) || isNegation(other, one);
    }

    private static boolean isNegation(Expr one, Expr other) {
        return one.kind() == Expr.Kind.NEGATE && one.operands().get(0).equals(other);
    }

    private static Optional<PolyhedralSet> halfspace(SetForm.Halfspace cut) {
        List<Scalar> normal = scalars(cut.normal());
        Scalar offset = WrittenNumbers.scalar(cut.offset());
        if (cut.of() instanceof SetForm.Box box && normal.stream().allMatch(entry -> entry.exact() != null)) {
            return Optional.of(Sources.cutBox(scalars(box.lower()), scalars(box.upper()), normal, offset));
        }
        return of(cut.of()).map(set -> set.cut(List.of(normal), List.of(offset)));
    }

    /** The effect of a rounded normal is known only on a bounded set. */
    private static PolyhedralSet frame(SetForm.Polytope polytope) {
        if (matrix(polytope.a()).stream().flatMap(List::stream).allMatch(entry -> entry.exact() != null)) {
            return Sources.space(polytope.dimension());
        }
        List<Interval> box = BoundingBox.crude(
                polytope.dimension(), PlainSets.polytope(polytope).parts());
        return box.get(0).isEmpty()
                ? PolyhedralSet.of(box.size(), List.of())
                : Recipe.box(box).required("a polytope");
    }

    private static PolyhedralSet cut(PolyhedralSet set, SetForm.Polytope polytope) {
        return set.cut(matrix(polytope.a()), scalars(polytope.b()));
    }

    private static Optional<PolyhedralSet> combination(SetForm.Combination combination) {
        BinaryOperator<PolyhedralSet> operation = switch (combination.operation()) {
            case UNION -> PolyhedralSet::union;
            case INTERSECTION -> PolyhedralSet::intersection;
            case SUM -> PolyhedralSet::sum;
            case PRODUCT -> PolyhedralSet::product;
        };
        Optional<PolyhedralSet> whole = of(combination.operands().get(0));
        for (SetForm operand :
                combination.operands().subList(1, combination.operands().size())) {
            whole = whole.flatMap(first -> combination.operation() == SetForm.Operation.INTERSECTION
                            && operand instanceof SetForm.Polytope polytope
                    ? Optional.of(cut(first, polytope))
                    : of(operand).map(second -> operation.apply(first, second)));
        }
        return whole;
    }

    private static Optional<PolyhedralSet> tuple(SetForm.Tuple tuple) {
        if (!isIdentity(tuple.e()) || !isIdentity(tuple.r())) {
            return Optional.empty();
        }
        int continuous = Math.max(columns(tuple.gc()), columns(tuple.ac()));
        int binaries = Math.max(columns(tuple.gb()), columns(tuple.ab()));
        return Sources.hybridZonotope(new Sources.Hybrid(
                scalars(tuple.c()),
                beside(tuple.gc(), continuous, tuple.gb(), binaries),
                beside(tuple.ac(), continuous, tuple.ab(), binaries),
                scalars(tuple.b()),
                binaries));
    }

    private static boolean isIdentity(List<List<Integer>> exponents) {
        return IntStream.range(0, exponents.size())
                .allMatch(i -> exponents
                        .get(i)
                        .equals(IntStream.range(0, exponents.size())
                                .mapToObj(j -> i == j ? 1 : 0)
                                .toList()));
    }

    private static int columns(List<List<Expr>> rows) {
        return rows.isEmpty() ? 0 : rows.get(0).size();
    }

    private static List<List<Scalar>> beside(
            List<List<Expr>> left, int leftColumns, List<List<Expr>> right, int rightColumns) {
        List<List<Scalar>> rows = new ArrayList<>();
        for (int i = 0; i < left.size(); i++) {
            List<Scalar> row = new ArrayList<>(scalars(left.get(i)));
            row.addAll(Collections.nCopies(leftColumns - row.size(), Scalar.ZERO));
            row.addAll(scalars(right.get(i)));
            row.addAll(Collections.nCopies(leftColumns + rightColumns - row.size(), Scalar.ZERO));
            rows.add(row);
        }
        return rows;
    }

    private static Optional<PolyhedralSet> image(SetForm.Image image) {
        Optional<Network> network = image.network();
        if (network.isPresent()) {
            int[] results = image.map().stream().mapToInt(Expr::index).toArray();
            return of(image.of())
                    .flatMap(set -> LinearRegions.image(set, network.get()))
                    .map(set -> set.project(results));
        }
        IdentityHashMap<Expr, Integer> degrees = new IdentityHashMap<>();
        if (image.map().stream().anyMatch(result -> degree(result, DEEPEST, degrees) > 1)) {
            return Optional.empty();
        }
        int size = image.of().dimension();
        List<Scalar> offset = valuesAt(image.map(), size, -1);
        List<List<Scalar>> ends = IntStream.range(0, size)
                .mapToObj(j -> valuesAt(image.map(), size, j))
                .toList();
        List<List<Scalar>> matrix = IntStream.range(0, offset.size())
                .mapToObj(i -> ends.stream()
                        .map(end -> end.get(i).plus(offset.get(i).negate()))
                        .toList())
                .toList();
        return of(image.of()).map(set -> set.map(matrix, offset));
    }

    /** Returns the results where one variable is 1, and all others are 0. */
    private static List<Scalar> valuesAt(List<Expr> map, int size, int variable) {
        return scalars(new VariableSubstitution(
                        IntStream.range(0, size)
                                .mapToObj(j -> Expr.number(j == variable ? 1 : 0))
                                .toList(),
                        List.of())
                .replace(map));
    }

    /** Returns 0 for a constant, 1 for an affine expression, and more for any other. */
    private static int degree(Expr expr, int depth, IdentityHashMap<Expr, Integer> known) {
        Integer degree = known.get(expr);
        if (degree == null) {
            int[] own = depth == 0
                    ? new int[] {2, 2}
                    : expr.operands().stream()
                            .mapToInt(operand -> degree(operand, depth - 1, known))
                            .toArray();
            int most = Arrays.stream(own).max().orElse(0);
            degree = switch (expr.kind()) {
                case VARIABLE -> 1;
                case IF -> 2;
                case NEGATE, ADD, SUBTRACT -> most;
                case MULTIPLY -> Math.min(2, own[0] + own[1]);
                case DIVIDE -> own[1] == 0 ? own[0] : 2;
                default -> most == 0 ? 0 : 2;
            };
            known.put(expr, degree);
        }
        return degree;
    }

    static List<Scalar> scalars(List<Expr> entries) {
        return entries.stream().map(WrittenNumbers::scalar).toList();
    }

    static List<List<Scalar>> matrix(List<List<Expr>> rows) {
        return rows.stream().map(WrittenPolyhedra::scalars).toList();
    }
}
