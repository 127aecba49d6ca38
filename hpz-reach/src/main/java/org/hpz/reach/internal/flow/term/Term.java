package org.hpz.reach.internal.flow.term;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.expr.Elementary;
import org.hpz.core.expr.Operator;
import org.hpz.core.internal.number.IntervalFunctions;
import org.hpz.core.internal.number.Scalar;
import org.jspecify.annotations.Nullable;

/** An expression without switches. A {@link TermPool} makes each only once, so equal terms are the same object. */
public final class Term {
    /** What a term computes from its operands a, b, ... */
    enum Kind {
        VARIABLE,
        /** The offset plus each weight times its operand, none of which is a sum. */
        SUM,
        PRODUCT,
        SQUARE,
        QUOTIENT,
        CURVE,
        /** a^b. */
        POWER,
        /** One result of a table, a network or a staircase. It has no derivative. */
        CALL
    }

    /**
     * What identifies a term.
     *
     * @param detail the offset of a sum, the function of a curve, or the operator of a call
     * @param number the index of a variable, or of a call's result
     */
    record Shape(Kind kind, List<Term> operands, List<Scalar> weights, Object detail, int number) {}

    /** An odd number whose bits look random. */
    private static final long MIX = 0x9E3779B97F4A7C15L;

    final Kind kind;
    final List<Term> operands;
    final List<Scalar> weights;
    final List<Interval> weightRanges = new ArrayList<>();
    final Object detail;
    final int number;

    /** Orders the terms of a sum by their form, so that rounding does not depend on which thread made them first. */
    final long fingerprint;

    private final BitSet variables = new BitSet();
    private final BitSet calledOn = new BitSet();

    Term(Shape shape) {
        kind = shape.kind();
        operands = shape.operands();
        weights = shape.weights();
        detail = shape.detail();
        number = shape.number();
        long print = mix(kind.name().hashCode(), number);
        for (Term operand : operands) {
            variables.or(operand.variables);
            calledOn.or(kind == Kind.CALL ? operand.variables : operand.calledOn);
            print = mix(print, operand.fingerprint);
        }
        for (Scalar weight : weights) {
            weightRanges.add(weight.enclosure());
            print = mix(print, weight.enclosure().hashCode());
        }
        if (kind == Kind.VARIABLE) {
            variables.set(number);
        }
        fingerprint = mix(
                print,
                switch (kind) {
                    case SUM -> offset().enclosure().hashCode();
                    case CURVE -> ((Elementary) detail).name().hashCode();
                    case CALL -> ((Operator) detail).name().hashCode();
                    default -> 0;
                });
    }

    private static long mix(long print, long more) {
        return Long.rotateLeft((print ^ more) * MIX, 29) + more;
    }

    Scalar offset() {
        return (Scalar) detail;
    }

    boolean isConstant() {
        return kind == Kind.SUM && operands.isEmpty();
    }

    public boolean isZero() {
        return isConstant() && offset().isZero();
    }

    public boolean reads(int variable) {
        return variables.get(variable);
    }

    public boolean readsAny(BitSet some) {
        return variables.intersects(some);
    }

    /** Returns whether it has derivatives by some variables wherever its functions have them. */
    public boolean isSmoothIn(BitSet some) {
        return !calledOn.intersects(some);
    }

    /** Returns the value if this is an affine function of one variable alone, and otherwise null. */
    public @Nullable Scalar valueAt(int variable, Scalar value) {
        if (kind == Kind.VARIABLE) {
            return number == variable ? value : null;
        }
        Scalar inner =
                kind == Kind.SUM && operands.size() == 1 ? operands.get(0).valueAt(variable, value) : null;
        return inner == null ? null : offset().plus(weights.get(0).times(inner));
    }

    /** Encloses the value, given those of the operands. */
    <T> T apply(Arithmetic<T> arithmetic, List<T> x) {
        return switch (kind) {
            case VARIABLE -> throw new IllegalStateException("a variable has no operands");
            case SUM -> arithmetic.affine(offset().enclosure(), weightRanges, x);
            case PRODUCT -> arithmetic.multiply(x.get(0), x.get(1));
            case SQUARE -> arithmetic.power(x.get(0), 2);
            case QUOTIENT -> arithmetic.divide(x.get(0), x.get(1));
            case CURVE -> arithmetic.apply((Elementary) detail, x.get(0));
            case POWER -> arithmetic.realPower(x.get(0), x.get(1));
            case CALL -> arithmetic.call((Operator) detail, x).get(number);
        };
    }

    /** Returns true only if its own operation is defined for all values of its first and its last operand. */
    boolean isDefinedOn(Interval first, Interval last) {
        return switch (kind) {
            case QUOTIENT -> !last.contains(0);
            case CURVE -> ((Elementary) detail).isDefinedOn(first);
            case POWER -> IntervalFunctions.isPowerDefined(first, last);
            default -> true;
        };
    }
}
