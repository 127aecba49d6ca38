package org.hpz.core.internal.program;

import static org.hpz.core.expr.Condition.Kind.GREATER;
import static org.hpz.core.expr.Condition.Kind.GREATER_OR_EQUAL;
import static org.hpz.core.expr.Condition.Kind.LESS;
import static org.hpz.core.expr.Condition.Kind.LESS_OR_EQUAL;
import static org.hpz.core.expr.Condition.compare;
import static org.hpz.core.expr.Elementary.ATAN;
import static org.hpz.core.expr.Elementary.EXP;
import static org.hpz.core.expr.Elementary.SQRT;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.number.Scalar;

/**
 * Spells out each {@link Derived} function, with the same values and the same domain. Of the formulas for a smooth one, it
 * takes one whose range in interval arithmetic is the true one.
 */
final class Expansions {
    private static final Expr ZERO = Expr.number(0);
    private static final Expr ONE = Expr.number(1);
    private static final Expr TWO = Expr.number(2);

    /** Up to this many arguments of an argmax, each pair is looked at for a difference that is constant. */
    private static final int MOST_PAIRED = 64;

    private Expansions() {}

    /** Takes the builder that tells which arguments are constant. */
    static Expr of(Derived.Kind kind, List<Expr> arguments, ProgramBuilder constants) {
        Expr x = arguments.get(0);
        return switch (kind) {
            case FLOOR -> floor(x);
            case CEIL -> floor(x.negate()).negate();
            case ROUND -> stairs(Staircase.Kind.ROUND, Scalar.ONE, x);
            case SIGN ->
                Expr.choose(compare(x, GREATER, ZERO), ONE, Expr.choose(compare(x, LESS, ZERO), ONE.negate(), ZERO));
            case MOD -> mod(x, arguments.get(1), constants);
            case ATAN2 -> atan2(x, arguments.get(1));
            case ASIN ->
                TWO.times(x.dividedBy(ONE.plus(ONE.minus(x.power(TWO)).apply(SQRT)))
                        .apply(ATAN));
            case ACOS -> {
                Expr below = TWO.apply(SQRT).plus(ONE.plus(x).apply(SQRT));
                yield Expr.number(4)
                        .times(ONE.minus(x).apply(SQRT).dividedBy(below).apply(ATAN));
            }
            case SINH -> sinh(x);
            case COSH -> ONE.plus(TWO.times(sinh(x.dividedBy(TWO)).power(TWO)));
            case HYPOT ->
                arguments.stream()
                        .map(side -> side.power(TWO))
                        .reduce(ZERO, Expr::plus)
                        .apply(SQRT);
            case ARGMAX -> argmax(arguments, constants);
            case MISSING -> ONE.dividedBy(ZERO);
        };
    }

    private static Expr stairs(Staircase.Kind kind, Scalar period, Expr x) {
        return Expr.call(Staircase.of(kind, period), List.of(x), 0);
    }

    private static Expr floor(Expr x) {
        return stairs(Staircase.Kind.FLOOR, Scalar.ONE, x);
    }

    private static Expr sinh(Expr x) {
        return x.apply(EXP).minus(x.negate().apply(EXP)).dividedBy(TWO);
    }

    /** With a constant period it is one operation, whose range is then known however wide that of the argument is. */
    private static Expr mod(Expr a, Expr b, ProgramBuilder constants) {
        Scalar period = constants.valueOf(b);
        if (period == null
                || period.enclosure().contains(0)
                || !period.enclosure().isBounded()
                || constants.valueOf(a) != null) {
            return a.minus(b.times(floor(a.dividedBy(b))));
        }
        return period.enclosure().lower() > 0
                ? stairs(Staircase.Kind.REMAINDER, period, a)
                : stairs(Staircase.Kind.REMAINDER, period.negate(), a.negate()).negate();
    }

    /** Divides the plane along the diagonals, so that each quotient is at most 1 in size and has a divisor of known sign. */
    private static Expr atan2(Expr y, Expr x) {
        Expr quarter = Expr.PI.dividedBy(TWO);
        Expr flat = y.dividedBy(x).apply(ATAN);
        Expr steep = x.dividedBy(y).apply(ATAN);
        Condition up = Condition.all(List.of(
                compare(y, GREATER_OR_EQUAL, x), compare(y, GREATER_OR_EQUAL, x.negate()), compare(y, GREATER, ZERO)));
        Condition down = Condition.all(
                List.of(compare(y, LESS_OR_EQUAL, x), compare(y, LESS_OR_EQUAL, x.negate()), compare(y, LESS, ZERO)));
        Expr left = Expr.choose(compare(y, GREATER_OR_EQUAL, ZERO), flat.plus(Expr.PI), flat.minus(Expr.PI));
        Expr sideways = Expr.choose(compare(x, GREATER, ZERO), flat, Expr.choose(compare(x, LESS, ZERO), left, ZERO));
        return Expr.choose(
                up, quarter.minus(steep), Expr.choose(down, quarter.negate().minus(steep), sideways));
    }

    /** Compares each argument with the greatest of the later ones, so that a close race among losers forks nothing. */
    private static Expr argmax(List<Expr> arguments, ProgramBuilder constants) {
        List<Integer> rivals = new ArrayList<>();
        for (int i = 0; i < arguments.size(); i++) {
            if (arguments.size() > MOST_PAIRED || !isAlwaysBeaten(i, arguments, constants)) {
                rivals.add(i);
            }
        }
        int last = rivals.get(rivals.size() - 1);
        Expr index = Expr.number(last);
        Expr greatest = arguments.get(last);
        for (int turn = rivals.size() - 2; turn >= 0; turn--) {
            Expr own = arguments.get(rivals.get(turn));
            index = Expr.choose(compare(own, GREATER_OR_EQUAL, greatest), Expr.number(rivals.get(turn)), index);
            greatest = own.max(greatest);
        }
        return index;
    }

    /** Rounding would hide that two arguments always tie. */
    private static boolean isAlwaysBeaten(int index, List<Expr> arguments, ProgramBuilder constants) {
        for (int other = 0; other < arguments.size(); other++) {
            Scalar lead = constants.valueOf(arguments.get(other).minus(arguments.get(index)));
            double least = lead == null ? -1 : lead.enclosure().lower();
            if (least > 0 || (least == 0 && other < index)) {
                return true;
            }
        }
        return false;
    }
}
