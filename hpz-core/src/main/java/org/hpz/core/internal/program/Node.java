package org.hpz.core.internal.program;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.expr.Elementary;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.Operator;
import org.hpz.core.internal.number.IntervalFunctions;
import org.hpz.core.internal.number.Scalar;
import org.jspecify.annotations.Nullable;

/** One instruction of a {@link Program}. It reads earlier slots and fills its own. */
public final class Node {
    /** What a node computes from its operands a, b, ... */
    public enum Op {
        /** The argument whose index is the slot. */
        VARIABLE,
        /** {@link #offset} plus each of {@link #weights} times its operand. Without operands it is a constant. */
        AFFINE,
        MULTIPLY,
        DIVIDE,
        /** a to the power {@link #number}, which is at least 2. */
        POWER,
        /** a^b. */
        REAL_POWER,
        /** {@link #function} of a. */
        APPLY,
        ABS,
        /** The lesser of a and b. The third operand is a - b. */
        MIN,
        /** The greater of a and b. The third operand is a - b. */
        MAX,
        /** a where {@link #test} holds, else b. */
        IF,
        /** Result {@link #number} of {@link #operator}. All results stand in consecutive slots, from result 0. */
        CALL
    }

    private final Op op;
    private final int[] operands;
    private final Object detail;
    private final int number;
    private final List<Scalar> weights;
    private final List<Interval> weightRanges = new ArrayList<>();
    private final Expr source;

    Node(Op op, int[] operands, Object detail, int number, List<Scalar> weights, Expr source) {
        this.op = op;
        this.operands = operands;
        this.detail = detail;
        this.number = number;
        this.weights = weights;
        this.source = source;
        for (Scalar weight : weights) {
            weightRanges.add(weight.enclosure());
        }
    }

    Node withSource(Expr other) {
        return new Node(op, operands, detail, number, weights, other);
    }

    /** Returns this call with another operator that has the same values. */
    public Node withOperator(Operator other) {
        return new Node(op, operands, other, number, weights, source);
    }

    public Op op() {
        return op;
    }

    public int arity() {
        return operands.length;
    }

    /** Returns the slot of an operand. */
    public int operand(int i) {
        return operands[i];
    }

    public int number() {
        return number;
    }

    public Scalar offset() {
        return (Scalar) detail;
    }

    public List<Scalar> weights() {
        return weights;
    }

    List<Interval> weightRanges() {
        return weightRanges;
    }

    public Elementary function() {
        return (Elementary) detail;
    }

    public Test test() {
        return (Test) detail;
    }

    public Operator operator() {
        return (Operator) detail;
    }

    /** Returns the operator if this calls one that jumps, and otherwise null. */
    public @Nullable Staircase stairs() {
        return detail instanceof Staircase stairs ? stairs : null;
    }

    /** Returns the first expression that was compiled to this node, for messages. */
    public Expr source() {
        return source;
    }

    /** Returns the slot on whose sign a kink depends, or -1 if this is not abs, min or max. */
    public int kinkSlot() {
        return switch (op) {
            case ABS -> operands[0];
            case MIN, MAX -> operands[2];
            default -> -1;
        };
    }

    /** Returns the slot whose value may lie outside this node's domain, or -1 if it is defined everywhere. */
    public int domainSlot() {
        return switch (op) {
            case DIVIDE -> operands[1];
            case REAL_POWER -> operands[0];
            case APPLY -> function().isDefinedOn(Interval.ENTIRE) ? -1 : operands[0];
            default -> -1;
        };
    }

    /** Returns true only if this node is defined for all values in the ranges, which are indexed by slot. */
    public boolean isDefinedOn(List<Interval> ranges) {
        return domainSlot() < 0 || isDefinedOn(ranges.get(operands[0]), ranges.get(operands[operands.length - 1]));
    }

    /** Does the same for the ranges of its first and its last operand. */
    public boolean isDefinedOn(Interval first, Interval last) {
        return switch (op) {
            case DIVIDE -> !last.contains(0);
            case REAL_POWER -> IntervalFunctions.isPowerDefined(first, last);
            case APPLY -> function().isDefinedOn(first);
            default -> true;
        };
    }

    /** Returns what identifies the value, so that equal subexpressions share a slot. */
    Object key() {
        List<Object> key = new ArrayList<>(List.of(op, detail, number, weights));
        for (int operand : operands) {
            key.add(operand);
        }
        return key;
    }
}
