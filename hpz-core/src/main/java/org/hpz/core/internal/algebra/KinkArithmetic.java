package org.hpz.core.internal.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.expr.Elementary;
import org.hpz.core.expr.Operator;
import org.hpz.core.internal.number.Rounding;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.EmptinessSolver;

/**
 * Evaluates maps of polynomials, kinks and ReLU networks exactly. The positive part y of a value z between l < 0 and u > 0 is a
 * new factor, which a new binary d ties to it: y >= z, y >= 0, y <= u d and y <= z - l (1 - d). Relaxed, that is the convex hull of
 * its graph.
 */
public final class KinkArithmetic implements Arithmetic<Polynomial> {
    private static final Arithmetic<Polynomial> EXACT = PolynomialArithmetic.INSTANCE;

    /** Bounds by linear programs decide more signs, and leave less to branch on. With more constraints they cost too much. */
    private static final int MOST_RELAXED = 600;

    private final List<Constraint> constraints;
    private final EmptinessSolver solver;

    private KinkArithmetic(List<Constraint> constraints, EmptinessSolver solver) {
        this.constraints = new ArrayList<>(constraints);
        this.solver = solver;
    }

    /**
     * Returns the image, with one binary for each kink whose side the solver does not decide. The solver must be rigorous.
     *
     * @throws InputException if the map has any other operation
     */
    public static Part image(
            Part part,
            BiFunction<Arithmetic<Polynomial>, List<Polynomial>, List<Polynomial>> map,
            EmptinessSolver solver) {
        KinkArithmetic arithmetic = new KinkArithmetic(part.constraints(), solver);
        Part image = new Part(
                Parts.image(part, arguments -> map.apply(arithmetic, arguments)).values(), arithmetic.constraints);
        // The arguments' rounding has gone into the constraints, where nothing keeps track of it.
        return part.values().stream().allMatch(Accuracy::isSharp) ? image : Accuracy.doubted(image);
    }

    private Polynomial positivePart(Polynomial z) {
        Overtime.checkAfterGrace();
        Interval range = bounds(z);
        if (range.isEmpty() || range.upper() <= 0) {
            return Polynomial.ZERO;
        }
        if (range.lower() >= 0) {
            return z;
        }
        if (!range.isBounded()) {
            throw new InputException("the numbers of the set are too large for doubles");
        }
        Interval half = Interval.point(Rounding.multiplyUp(range.upper(), 0.5));
        Polynomial factor = Polynomial.of(Factor.continuous());
        Polynomial binary = Polynomial.of(Factor.binary());
        Polynomial y = Polynomial.of(factor.basis(), new double[] {half.upper(), half.upper()}, 0);
        Interval depth = Interval.point(range.lower()).times(0.5);
        constraints.add(Constraint.nonPositive(z.minus(y)));
        constraints.add(Constraint.nonPositive(factor.minus(binary)));
        constraints.add(Constraint.nonPositive(Polynomial.affine(
                depth, List.of(Interval.ONE, Interval.ONE.negate(), depth.negate()), List.of(y, z, binary))));
        return y;
    }

    private Interval bounds(Polynomial z) {
        Interval range = z.range();
        if (constraints.isEmpty() || constraints.size() > MOST_RELAXED || !range.contains(0)) {
            return range;
        }
        Hpz line = Hpz.of(new Part(List.of(z), constraints));
        double upper = solver.bound(line, 0, true, 0, Budget.nodes(1)).bound();
        double lower = upper <= 0
                ? range.lower()
                : solver.bound(line, 0, false, 0, Budget.nodes(1)).bound();
        return lower <= upper ? range.intersect(Interval.of(lower, upper)) : Interval.EMPTY;
    }

    @Override
    public Polynomial max(Polynomial x, Polynomial y) {
        return y.range().equals(Interval.ZERO) ? positivePart(x) : y.plus(positivePart(x.minus(y)));
    }

    @Override
    public Polynomial min(Polynomial x, Polynomial y) {
        return max(x.negate(), y.negate()).negate();
    }

    @Override
    public Polynomial abs(Polynomial x) {
        return max(x, x.negate());
    }

    @Override
    public List<Polynomial> call(Operator operator, List<Polynomial> arguments) {
        return operator.enclosedNetwork()
                .map(network -> network.evaluate(this, arguments))
                .orElseGet(() -> EXACT.call(operator, arguments));
    }

    @Override
    public Interval range(Polynomial x) {
        return x.range();
    }

    @Override
    public Polynomial within(Polynomial x, Interval known) {
        return x.within(known);
    }

    @Override
    public Polynomial affine(Interval offset, List<Interval> weights, List<Polynomial> terms) {
        return EXACT.affine(offset, weights, terms);
    }

    @Override
    public Polynomial multiply(Polynomial x, Polynomial y) {
        return EXACT.multiply(x, y);
    }

    @Override
    public Polynomial divide(Polynomial x, Polynomial y) {
        return EXACT.divide(x, y);
    }

    @Override
    public Polynomial power(Polynomial x, int exponent) {
        return EXACT.power(x, exponent);
    }

    @Override
    public Polynomial realPower(Polynomial x, Polynomial y) {
        return EXACT.realPower(x, y);
    }

    @Override
    public Polynomial apply(Elementary function, Polynomial x) {
        return EXACT.apply(function, x);
    }

    @Override
    public Polynomial either(Polynomial x, Polynomial y) {
        return EXACT.either(x, y);
    }
}
