package org.hpz.reach.internal.enclosure.quotient;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.hpz.core.Interval;
import org.hpz.core.expr.Elementary;
import org.hpz.core.internal.number.IntervalFunctions;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Program;
import org.jspecify.annotations.Nullable;

/** A magnitude as a constant times powers of the magnitudes of slots. The exponents are halves, quarters and so on, and so exact. */
record PowerProduct(Interval constant, Map<Integer, Double> exponents) {
    static final PowerProduct ONE = new PowerProduct(Interval.ONE, Map.of());

    /** Takes slots apart, as far as they are products. Sums that are multiples of each other count as one. */
    static final class Reader {
        /** Deeper products stay whole, which keeps the work small whatever is shared. */
        private static final int MAX_DEPTH = 6;

        /** Products of a few exponents up to this are exact in doubles. */
        private static final int MAX_EXPONENT = 8;

        private final Program program;
        private final List<Integer> sums = new ArrayList<>();

        Reader(Program program) {
            this.program = program;
        }

        PowerProduct of(int slot) {
            return of(slot, MAX_DEPTH);
        }

        private PowerProduct of(int slot, int depth) {
            Node node = program.node(slot);
            if (depth == 0) {
                return whole(slot);
            }
            return switch (node.op()) {
                case MULTIPLY -> of(node.operand(0), depth - 1).times(of(node.operand(1), depth - 1), 1);
                case DIVIDE -> of(node.operand(0), depth - 1).times(of(node.operand(1), depth - 1), -1);
                case POWER ->
                    node.number() <= MAX_EXPONENT
                            ? ONE.times(of(node.operand(0), depth - 1), node.number())
                            : whole(slot);
                case ABS -> of(node.operand(0), depth - 1);
                case APPLY ->
                    node.function() == Elementary.SQRT ? ONE.times(of(node.operand(0), depth - 1), 0.5) : whole(slot);
                case REAL_POWER -> realPower(slot, depth);
                case AFFINE ->
                    node.arity() == 1 && node.offset().isZero()
                            ? ofConstant(node.weights().get(0).enclosure()).times(of(node.operand(0), depth - 1), 1)
                            : sum(slot);
                default -> whole(slot);
            };
        }

        private PowerProduct realPower(int slot, int depth) {
            Node exponent = program.node(program.node(slot).operand(1));
            Interval value = exponent.op() == Node.Op.AFFINE && exponent.arity() == 0
                    ? exponent.offset().enclosure()
                    : Interval.ENTIRE;
            return value.isPoint()
                            && value.magnitude() <= MAX_EXPONENT
                            && 4 * value.lower() == Math.rint(4 * value.lower())
                    ? ONE.times(of(program.node(slot).operand(0), depth - 1), value.lower())
                    : whole(slot);
        }

        private PowerProduct sum(int slot) {
            if (program.node(slot).arity() == 0) {
                return ofConstant(program.node(slot).offset().enclosure());
            }
            for (int known : sums) {
                Rational ratio = ratio(program.node(slot), program.node(known));
                if (ratio != null) {
                    return ofConstant(ratio.enclosure()).times(whole(known), 1);
                }
            }
            sums.add(slot);
            return whole(slot);
        }

        /** Returns the multiple that one sum is of another, or null. */
        private static @Nullable Rational ratio(Node a, Node b) {
            Rational first = a.weights().get(0).exact();
            Rational second = b.weights().get(0).exact();
            if (a.arity() != b.arity() || first == null || second == null || second.signum() == 0) {
                return null;
            }
            Scalar ratio = Scalar.of(first.dividedBy(second));
            boolean same = a.offset().equals(b.offset().times(ratio));
            for (int i = 0; i < a.arity() && same; i++) {
                same = a.operand(i) == b.operand(i)
                        && a.weights().get(i).equals(b.weights().get(i).times(ratio));
            }
            return same ? ratio.exact() : null;
        }
    }

    static PowerProduct ofConstant(Interval value) {
        return new PowerProduct(value.abs(), Map.of());
    }

    static PowerProduct whole(int slot) {
        return new PowerProduct(Interval.ONE, Map.of(slot, 1.0));
    }

    /** Returns this times a power of another. */
    PowerProduct times(PowerProduct other, double power) {
        Map<Integer, Double> all = new TreeMap<>(exponents);
        other.exponents.forEach((slot, exponent) -> all.merge(slot, power * exponent, Double::sum));
        all.values().removeIf(exponent -> exponent == 0);
        return new PowerProduct(constant.times(raised(other.constant, power)), all);
    }

    double exponent(int slot) {
        return exponents.getOrDefault(slot, 0.0);
    }

    Interval range(IntFunction<Interval> ranges) {
        Interval range = constant;
        for (Map.Entry<Integer, Double> factor : exponents.entrySet()) {
            range = range.times(raised(ranges.apply(factor.getKey()).abs(), factor.getValue()));
        }
        return range;
    }

    /** Encloses a power of a magnitude. It is unbounded if the power may not exist. */
    static Interval raised(Interval base, double exponent) {
        if (exponent < 0 && base.contains(0)) {
            return Interval.NON_NEGATIVE;
        }
        return exponent == 0.5 ? IntervalFunctions.sqrt(base) : IntervalFunctions.power(base, Interval.point(exponent));
    }
}
