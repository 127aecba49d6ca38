package org.hpz.reach.internal.trajectory.region;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.model.VariableSubstitution;
import org.hpz.reach.internal.sets.SetBuilder;
import org.hpz.reach.internal.sets.WrittenPolyhedra;
import org.hpz.reach.internal.trajectory.tape.Doubles;

/** Any set form, exactly, as expressions in bounded coordinates under constraints. It does not change once built. */
final class Chart {
    /** A radius is rounded up to so many digits, so that the coordinates cover the ellipsoid and stay rational. */
    private static final MathContext RADIUS = new MathContext(15, RoundingMode.CEILING);

    final List<Expr> lower = new ArrayList<>();
    final List<Expr> upper = new ArrayList<>();

    /** The coordinates that take whole values only. */
    final BitSet discrete = new BitSet();

    /** Those discrete coordinates that enter linearly, so that a search may relax them. */
    final BitSet binary = new BitSet();

    /** For each ellipsoid, its first coordinate and the one after its last. These lie in the unit ball. */
    final List<int[]> balls = new ArrayList<>();

    /** Expressions that must be at most zero. */
    final List<Expr> inequalities = new ArrayList<>();

    /** Expressions that must be zero. */
    final List<Expr> equalities = new ArrayList<>();

    final List<Expr> values;

    Chart(SetForm form) {
        values = add(form);
    }

    /** The coordinates whose values are these constants. */
    Chart(SetForm form, List<Expr> point) {
        this(form);
        requireEqual(values, point);
    }

    private List<Expr> add(SetForm form) {
        if (form instanceof SetForm.Box box) {
            List<Expr> x = new ArrayList<>();
            for (int i = 0; i < box.dimension(); i++) {
                Expr from = box.lower().get(i);
                x.add(
                        from.equals(box.upper().get(i))
                                ? from
                                : coordinate(from, box.upper().get(i)));
            }
            return x;
        }
        if (form instanceof SetForm.Tuple tuple) {
            return tuple(tuple);
        }
        if (form instanceof SetForm.Polytope polytope) {
            return polytope(polytope);
        }
        if (form instanceof SetForm.Ellipsoid ellipsoid) {
            return ellipsoid(ellipsoid);
        }
        if (form instanceof SetForm.Combination combination) {
            return switch (combination.operation()) {
                case UNION -> union(combination.operands());
                case INTERSECTION -> intersection(combination.operands());
                case SUM -> sum(combination.operands());
                case PRODUCT -> product(combination.operands());
            };
        }
        if (form instanceof SetForm.AffineMap map) {
            return affine(map.offset(), map.matrix(), add(map.of()));
        }
        if (form instanceof SetForm.Halfspace cut) {
            List<Expr> x = add(cut.of());
            inequalities.add(Formulas.dot(cut.normal(), x).minus(cut.offset()));
            return x;
        }
        if (form instanceof SetForm.Image image) {
            return new VariableSubstitution(add(image.of()), List.of()).replace(image.map());
        }
        return form instanceof SetForm.Hull hull ? add(hull.combinations()) : nothing(form.dimension());
    }

    private List<Expr> nothing(int dimension) {
        inequalities.add(Formulas.ONE);
        return Collections.nCopies(dimension, Formulas.ZERO);
    }

    private Expr coordinate(Expr from, Expr to) {
        lower.add(from);
        upper.add(to);
        return Expr.variable(lower.size() - 1, "z" + lower.size());
    }

    private Expr choice(int options) {
        discrete.set(lower.size());
        return coordinate(Formulas.ZERO, Expr.number(options - 1.0));
    }

    private static List<Expr> affine(List<Expr> offset, List<List<Expr>> matrix, List<Expr> x) {
        List<Expr> image = new ArrayList<>();
        for (int i = 0; i < matrix.size(); i++) {
            image.add(offset.get(i).plus(Formulas.dot(matrix.get(i), x)));
        }
        return image;
    }

    private List<Expr> tuple(SetForm.Tuple tuple) {
        int count = Math.max(
                tuple.e().isEmpty() ? columns(tuple.gc()) : tuple.e().size(),
                tuple.r().isEmpty() ? columns(tuple.ac()) : tuple.r().size());
        List<Expr> factors = new ArrayList<>();
        while (factors.size() < count) {
            factors.add(coordinate(Formulas.ONE.negate(), Formulas.ONE));
        }
        List<Expr> signs = new ArrayList<>();
        while (signs.size() < Math.max(columns(tuple.gb()), columns(tuple.ab()))) {
            binary.set(lower.size());
            signs.add(Formulas.TWO.times(choice(2)).minus(Formulas.ONE));
        }
        List<Expr> zeros = Collections.nCopies(tuple.b().size(), Formulas.ZERO);
        requireEqual(affine(affine(zeros, tuple.ab(), signs), tuple.ac(), monomials(tuple.r(), factors)), tuple.b());
        return affine(affine(tuple.c(), tuple.gb(), signs), tuple.gc(), monomials(tuple.e(), factors));
    }

    private static int columns(List<? extends List<?>> matrix) {
        return matrix.isEmpty() ? 0 : matrix.get(0).size();
    }

    private static List<Expr> monomials(List<List<Integer>> exponents, List<Expr> factors) {
        List<Expr> monomials = new ArrayList<>();
        for (int column = 0; column < columns(exponents); column++) {
            List<Expr> powers = new ArrayList<>();
            for (int row = 0; row < exponents.size(); row++) {
                int exponent = exponents.get(row).get(column);
                if (exponent > 0) {
                    powers.add(
                            exponent == 1 ? factors.get(row) : factors.get(row).power(Expr.number(exponent)));
                }
            }
            monomials.add(Formulas.join(powers, Expr::times, Formulas.ONE));
        }
        return exponents.isEmpty() ? factors : monomials;
    }

    private void requireEqual(List<Expr> left, List<Expr> right) {
        for (int i = 0; i < left.size(); i++) {
            equalities.add(left.get(i).minus(right.get(i)));
        }
    }

    private List<Expr> polytope(SetForm.Polytope polytope) {
        List<Part> parts = SetBuilder.build(polytope, 0.01).parts();
        List<Expr> x = new ArrayList<>();
        for (int i = 0; i < polytope.dimension(); i++) {
            Interval side = Interval.EMPTY;
            for (Part part : parts) {
                side = side.hull(part.values().get(i).range());
            }
            if (side.isEmpty()) {
                return nothing(polytope.dimension());
            }
            // With room to spare, no vertex lies at a bound, where a coordinate could not be rounded.
            side = side.plus(Interval.UNIT.times(Math.max(0.05 * side.width(), 1e-9 * side.magnitude())));
            x.add(coordinate(Expr.number(side.lower()), Expr.number(side.upper())));
        }
        List<Expr> excess = Membership.excess(polytope, x);
        int i = 0;
        while (i < excess.size()) {
            // No search would meet two opposite inequalities at once.
            boolean equality = i + 1 < excess.size() && WrittenPolyhedra.areOpposite(polytope, i, i + 1);
            (equality ? equalities : inequalities).add(excess.get(i));
            i += equality ? 2 : 1;
        }
        return x;
    }

    private List<Expr> ellipsoid(SetForm.Ellipsoid ellipsoid) {
        LdlFactors axes = LdlFactors.of(ellipsoid);
        balls.add(new int[] {lower.size(), lower.size() + ellipsoid.dimension()});
        List<Expr> w = new ArrayList<>();
        List<Expr> centres = new ArrayList<>();
        ProgramBuilder constants = new ProgramBuilder(0);
        for (int i = 0; i < ellipsoid.dimension(); i++) {
            double square = Math.max(
                    0, Doubles.nearest(BoxRegion.constant(axes.diagonal().get(i), constants)));
            Expr radius = Expr.number(BigDecimal.valueOf(Math.sqrt(square)).round(RADIUS));
            w.add(radius.times(coordinate(Formulas.ONE.negate(), Formulas.ONE)));
            centres.add(ellipsoid.c().get(i).plus(w.get(i)));
        }
        inequalities.addAll(axes.excess(w));
        return affine(centres, axes.lower(), w);
    }

    /** A coordinate picks the operand, and the constraints of all others are switched off. */
    private List<Expr> union(List<SetForm> operands) {
        Expr pick = choice(operands.size());
        List<List<Expr>> options = new ArrayList<>();
        for (SetForm operand : operands) {
            Condition picked = Condition.compare(pick, Condition.Kind.EQUAL, Expr.number(options.size()));
            int firstInequality = inequalities.size();
            int firstEquality = equalities.size();
            options.add(add(operand));
            inequalities
                    .subList(firstInequality, inequalities.size())
                    .replaceAll(g -> Expr.choose(picked, g, Formulas.ZERO));
            equalities.subList(firstEquality, equalities.size()).replaceAll(g -> Expr.choose(picked, g, Formulas.ZERO));
        }
        return select(pick, options, 0, options.size());
    }

    private static List<Expr> select(Expr pick, List<List<Expr>> options, int from, int to) {
        if (to - from == 1) {
            return options.get(from);
        }
        int half = (from + to) >>> 1;
        Condition early = Condition.compare(pick, Condition.Kind.LESS, Expr.number(half));
        List<Expr> first = select(pick, options, from, half);
        List<Expr> second = select(pick, options, half, to);
        List<Expr> x = new ArrayList<>();
        for (int i = 0; i < first.size(); i++) {
            x.add(Expr.choose(early, first.get(i), second.get(i)));
        }
        return x;
    }

    /** One operand yields the points. Inequalities are easier to meet exactly than equalities, so others give those. */
    private List<Expr> intersection(List<SetForm> operands) {
        int source = 0;
        for (int i = operands.size() - 1; i >= 0; i--) {
            source = Membership.isDirect(operands.get(i)) ? source : i;
        }
        List<Expr> x = add(operands.get(source));
        for (int i = 0; i < operands.size(); i++) {
            if (i != source && Membership.isDirect(operands.get(i))) {
                inequalities.addAll(Membership.excess(operands.get(i), x));
            } else if (i != source) {
                requireEqual(x, add(operands.get(i)));
            }
        }
        return x;
    }

    private List<Expr> sum(List<SetForm> operands) {
        List<Expr> all = product(operands);
        int dimension = operands.get(0).dimension();
        List<Expr> x = new ArrayList<>();
        for (int i = 0; i < dimension; i++) {
            List<Expr> terms = new ArrayList<>();
            for (int at = i; at < all.size(); at += dimension) {
                terms.add(all.get(at));
            }
            x.add(Formulas.sum(terms));
        }
        return x;
    }

    private List<Expr> product(List<SetForm> operands) {
        List<Expr> x = new ArrayList<>();
        for (SetForm operand : operands) {
            x.addAll(add(operand));
        }
        return x;
    }
}
