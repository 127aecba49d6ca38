package org.hpz.reach.internal.trajectory.region;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.hpz.core.InputException;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.trajectory.exact.ExactConstants;
import org.hpz.reach.internal.trajectory.exact.ExactEvaluator;
import org.hpz.reach.internal.trajectory.tape.Doubles;
import org.jspecify.annotations.Nullable;

/** A box, whose coordinates are the point itself. A coordinate at a bound stands for that bound as it was written. */
public final class BoxRegion implements Region {
    private final List<Expr> lower;
    private final List<Expr> upper;
    private final Scalar[] from;
    private final Scalar[] to;
    private final double[] low;
    private final double[] high;
    private final double[] lowRest;
    private final double[] highRest;

    BoxRegion(List<Expr> lower, List<Expr> upper) {
        this.lower = lower;
        this.upper = upper;
        low = new double[lower.size()];
        high = new double[low.length];
        lowRest = new double[low.length];
        highRest = new double[low.length];
        from = new Scalar[low.length];
        to = new Scalar[low.length];
        // Many bounds may rest on one long chain of parameters.
        ProgramBuilder constants = new ProgramBuilder(0);
        for (int i = 0; i < low.length; i++) {
            from[i] = constant(lower.get(i), constants);
            to[i] = upper.get(i).equals(lower.get(i)) ? from[i] : constant(upper.get(i), constants);
            low[i] = Doubles.nearest(from[i]);
            high[i] = Math.max(low[i], Doubles.nearest(to[i]));
            lowRest[i] = Doubles.rest(from[i]);
            highRest[i] = Doubles.rest(to[i]);
        }
    }

    /** Returns the region of a box or a product of boxes, and null for any other form. */
    static @Nullable BoxRegion of(SetForm form) {
        List<Expr> lower = new ArrayList<>();
        List<Expr> upper = new ArrayList<>();
        return addSides(form, lower, upper) ? new BoxRegion(lower, upper) : null;
    }

    private static boolean addSides(SetForm form, List<Expr> lower, List<Expr> upper) {
        if (form instanceof SetForm.Box box) {
            lower.addAll(box.lower());
            upper.addAll(box.upper());
            return true;
        }
        if (!(form instanceof SetForm.Combination product) || product.operation() != SetForm.Operation.PRODUCT) {
            return false;
        }
        for (SetForm operand : product.operands()) {
            if (!addSides(operand, lower, upper)) {
                return false;
            }
        }
        return true;
    }

    static Scalar constant(Expr expr, ProgramBuilder constants) {
        Scalar value = constants.valueOf(expr);
        if (value == null) {
            throw new InputException(expr + " is not a number");
        }
        return value;
    }

    @Override
    public int size() {
        return lower.size();
    }

    @Override
    public double low(int coordinate) {
        return low[coordinate];
    }

    @Override
    public double high(int coordinate) {
        return high[coordinate];
    }

    @Override
    public boolean isDiscrete(int coordinate) {
        return false;
    }

    @Override
    public boolean isFree() {
        return true;
    }

    @Override
    public void values(double[] z, int at, double[] point, int to) {
        for (int i = 0; i < low.length; i++) {
            point[to + i] = z[at + i];
        }
    }

    @Override
    public void errors(double[] z, int at, double[] errors, int to) {
        for (int i = 0; i < low.length; i++) {
            errors[to + i] = z[at + i] == low[i] ? lowRest[i] : z[at + i] == high[i] ? highRest[i] : 0;
        }
    }

    @Override
    public void pullBack(double[] z, int at, double[] weights, int from, double[] gradient) {
        for (int i = 0; i < low.length; i++) {
            gradient[at + i] = weights[from + i];
        }
    }

    @Override
    public boolean settle(double[] z, int at) {
        for (int i = 0; i < low.length; i++) {
            // A hint at a corner is usually off by a few units in the last place.
            double near = Math.min(4 * Math.ulp(z[at + i]), 0.5 * (high[i] - low[i]));
            z[at + i] = z[at + i] >= high[i] - near ? high[i] : z[at + i] > low[i] + near ? z[at + i] : low[i];
        }
        return true;
    }

    @Override
    public boolean locate(double[] point, double[] z, int at) {
        System.arraycopy(point, 0, z, at, Math.min(point.length, low.length));
        return settle(z, at);
    }

    @Override
    public double reconsider(double[] z, int at, double[] weights, int from) {
        return 0;
    }

    @Override
    public List<Expr> exact(double[] z, int at, RoundingRule rule) {
        List<Expr> point = new ArrayList<>(low.length);
        for (int i = 0; i < low.length; i++) {
            point.add(exact(i, z, at + i, rule));
        }
        return point;
    }

    private Expr exact(int side, double[] z, int at, RoundingRule rule) {
        double width = high[side] - low[side];
        double value = z[at];
        if (value > low[side] && value < high[side]) {
            Expr symbol = rule.symbol(value, width);
            if (symbol != null && isInside(side, value, 2 * RoundingRule.SLACK * (Math.abs(value) + width))) {
                return symbol;
            }
            BigDecimal decimal = rule.decimal(value, width);
            value = decimal.doubleValue();
            if (isInside(side, value, 0)) {
                z[at] = value;
                return Expr.number(decimal);
            }
        }
        boolean above = value - low[side] > high[side] - value;
        z[at] = above ? high[side] : low[side];
        Scalar bound = (above ? to : from)[side];
        if (!rule.symbolic() && (bound.exact() == null || ExactConstants.decimal(bound.exact()) == null)) {
            double inward =
                    Math.max(0.51 * rule.spacing(width), 2 * bound.enclosure().width());
            BigDecimal decimal = rule.decimal(z[at] + (above ? -inward : inward), width);
            if (isInside(side, decimal.doubleValue(), 0)) {
                z[at] = decimal.doubleValue();
                return Expr.number(decimal);
            }
        }
        return (above ? upper : lower).get(side);
    }

    /** Rounding is monotone, so a decimal lies inside if its double lies strictly inside. */
    private boolean isInside(int side, double value, double slack) {
        return value - slack > from[side].enclosure().upper()
                && value + slack < to[side].enclosure().lower();
    }

    @Override
    public Test.Truth contains(List<Expr> point) {
        List<Condition> sides = new ArrayList<>();
        for (int i = 0; i < low.length; i++) {
            addUnlessSame(lower.get(i), point.get(i), sides);
            addUnlessSame(point.get(i), upper.get(i), sides);
        }
        return new ExactEvaluator(ExactConstants.PRECISION).decide(Condition.all(sides));
    }

    /** No precision shows that sqrt(2) is at most sqrt(2), but the text does. */
    private static void addUnlessSame(Expr less, Expr greater, List<Condition> sides) {
        String text = less.toString();
        if (text.contains("...") || !text.equals(greater.toString())) {
            sides.add(Condition.compare(less, Condition.Kind.LESS_OR_EQUAL, greater));
        }
    }
}
