package org.hpz.reach.internal.post.branch;

import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.expr.Elementary;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.enclosure.Curve;
import org.jspecify.annotations.Nullable;

/**
 * Passes on that a guard keeps a slot from one value within its range. After {@code x != 0}, neither {@code x^2} nor
 * {@code exp(x) - 1} is zero, which no interval shows.
 */
final class AvoidedValues {
    private final Program program;
    private final List<Interval> ranges;

    /** For each slot, a number that it does not take wherever it is defined. */
    private final @Nullable Rational[] avoided;

    private AvoidedValues(Branch branch) {
        program = branch.switches.program();
        ranges = branch.ranges();
        avoided = new Rational[program.size()];
        for (int slot = avoided.length - 1; slot >= 0; slot--) {
            if ((branch.known().signs(slot) & Test.ZERO) == 0
                    && ranges.get(slot).contains(0)) {
                avoided[slot] = Rational.ZERO;
            }
            passDown(program.node(slot), avoided[slot]);
        }
    }

    /** Returns true only if a slot is not zero anywhere on the branch. */
    static boolean isNonZero(Branch branch, int slot) {
        AvoidedValues values = new AvoidedValues(branch);
        for (int next = values.program.inputs(); next <= slot; next++) {
            values.note(next, values.fromOperands(values.program.node(next)));
        }
        return values.isNonZero(slot);
    }

    private boolean isNonZero(int slot) {
        return !ranges.get(slot).contains(0) || Rational.ZERO.equals(avoided[slot]);
    }

    private void note(int slot, @Nullable Rational value) {
        if (value != null
                && avoided[slot] == null
                && !ranges.get(slot).intersect(value.enclosure()).isEmpty()) {
            avoided[slot] = value;
        }
    }

    private void passDown(Node node, @Nullable Rational value) {
        if (value != null && node.op() == Node.Op.AFFINE && node.arity() == 1) {
            Rational weight = node.weights().get(0).exact();
            Rational offset = node.offset().exact();
            if (weight != null && offset != null && weight.signum() != 0) {
                note(node.operand(0), value.minus(offset).dividedBy(weight));
            }
        } else if (Rational.ZERO.equals(value) && isZeroWithOperands(node)) {
            IntStream.range(0, node.arity()).forEach(i -> note(node.operand(i), Rational.ZERO));
        }
    }

    /** Returns whether a node is zero just where one of its operands is. */
    private static boolean isZeroWithOperands(Node node) {
        return switch (node.op()) {
            case MULTIPLY, POWER, ABS -> true;
            case APPLY -> node.function() == Elementary.SQRT;
            default -> false;
        };
    }

    private @Nullable Rational fromOperands(Node node) {
        if (isZeroWithOperands(node)
                && IntStream.range(0, node.arity()).map(node::operand).allMatch(this::isNonZero)) {
            return Rational.ZERO;
        }
        return switch (node.op()) {
            case DIVIDE, REAL_POWER -> isNonZero(node.operand(0)) ? Rational.ZERO : null;
            case AFFINE -> ofSum(node);
            case APPLY -> ofCurve(new Curve.Named(node.function()), node.operand(0));
            default -> null;
        };
    }

    private @Nullable Rational ofSum(Node node) {
        Rational value = node.arity() == 1 ? avoided[node.operand(0)] : null;
        if (value != null && !node.weights().get(0).enclosure().contains(0)) {
            return node.weights()
                    .get(0)
                    .times(Scalar.of(value))
                    .plus(node.offset())
                    .exact();
        }
        Interval terms = node.offset().enclosure();
        boolean someNonZero = false;
        for (int i = 0; i < node.arity(); i++) {
            Interval weight = node.weights().get(i).enclosure();
            terms = terms.hull(weight.times(ranges.get(node.operand(i))));
            someNonZero |= !weight.contains(0) && isNonZero(node.operand(i));
        }
        return someNonZero && (terms.lower() >= 0 || terms.upper() <= 0) ? Rational.ZERO : null;
    }

    /** A curve that rises or falls all the way takes no value twice. */
    private @Nullable Rational ofCurve(Curve curve, int argument) {
        Rational value = avoided[argument];
        if (value == null) {
            return null;
        }
        Interval domain = ranges.get(argument).hull(value.enclosure());
        Interval image = curve.range(value.enclosure());
        boolean oneToOne = curve.isSmoothOn(domain) && !curve.series(domain, 1)[1].contains(0);
        return oneToOne && image.isPoint() ? Rational.of(image.lower()) : null;
    }
}
