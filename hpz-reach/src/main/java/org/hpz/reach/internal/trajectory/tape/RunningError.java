package org.hpz.reach.internal.trajectory.tape;

import org.hpz.core.expr.Elementary;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Staircase;
import org.hpz.core.internal.program.Test;

/**
 * Estimates, for each slot of a tape, the real value minus the computed one.
 *
 * <p>The error of a sum, product, quotient or root is recovered exactly; that of other functions is taken as one unit in
 * the last place. Errors keep their signs, so a rotation does not inflate them as it would intervals, and exact values
 * keep an error of zero. NaN marks a value that may rest on a wrong decision.
 */
public final class RunningError {
    /** A sign is trusted if the value is this many times its estimated error. */
    private static final double SAFETY = 256;

    /** Products of smaller numbers may underflow, which takes their errors along. */
    private static final double FAINT = 1e-140;

    private final Tape tape;
    private final double[] weightRest;
    private final double[] offsetRest;

    public RunningError(Tape tape) {
        this.tape = tape;
        weightRest = new double[tape.weight.length];
        offsetRest = new double[tape.size()];
        for (int slot = 0; slot < tape.size(); slot++) {
            Node node = tape.nodes[slot];
            if (node.op() == Node.Op.AFFINE) {
                offsetRest[slot] = Doubles.rest(node.offset());
                for (int i = 0; i < node.arity(); i++) {
                    weightRest[tape.first[slot] + i] =
                            Doubles.rest(node.weights().get(i));
                }
            }
        }
    }

    /** Fills the errors of the scheduled slots, whose values are known. */
    public void propagate(int[] schedule, double[] values, double[] errors) {
        for (int slot : schedule) {
            Node node = tape.nodes[slot];
            double error = node.op() == Node.Op.AFFINE ? ofSum(slot, values, errors) : of(slot, node, values, errors);
            if (Math.abs(values[slot]) < FAINT && Math.abs(error) < FAINT && !isExactZero(node, slot, values, errors)) {
                error = error != 0 || values[slot] != 0 || node.op() != Node.Op.AFFINE ? FAINT : 0;
            }
            errors[slot] = error;
        }
    }

    private static boolean isExactZero(Node node, int slot, double[] values, double[] errors) {
        if (values[slot] != 0 || node.op() == Node.Op.AFFINE) {
            return false;
        }
        if (node.stairs() != null) {
            // Any doubt about its level has already made its error NaN.
            return true;
        }
        int read = node.op() == Node.Op.DIVIDE ? 1 : Math.min(2, node.arity());
        for (int i = 0; i < read && node.op() != Node.Op.CALL; i++) {
            if (values[node.operand(i)] == 0 && errors[node.operand(i)] == 0) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether rounding may have decided one of the comparisons that the test reads. */
    public static boolean isDoubtful(Test test, double[] values, double[] errors) {
        if (test instanceof Test.Sign sign) {
            return isDoubtful(values[sign.slot()], errors[sign.slot()]);
        }
        Test.Junction junction = (Test.Junction) test;
        int neutral = junction.all() ? PointConditions.HOLDS : PointConditions.FAILS;
        for (int i = 0; i < junction.operands().size(); i++) {
            Test operand = junction.operands().get(i);
            if (isDoubtful(operand, values, errors)) {
                return true;
            }
            if (PointConditions.decide(operand, values) != neutral) {
                break;
            }
        }
        return false;
    }

    private static boolean isDoubtful(double value, double error) {
        return error != 0 && !(Math.abs(value) > SAFETY * Math.abs(error));
    }

    private double ofSum(int slot, double[] values, double[] errors) {
        double sum = tape.offset[slot];
        double error = offsetRest[slot];
        for (int i = tape.first[slot], end = tape.first[slot + 1]; i < end; i++) {
            double weight = tape.weight[i];
            double value = values[tape.operand[i]];
            double term = weight * value;
            double next = sum + term;
            double added = next - sum;
            double lost = (sum - (next - added)) + (term - added) + Math.fma(weight, value, -term);
            error += lost + weight * errors[tape.operand[i]] + weightRest[i] * value;
            sum = next;
        }
        // A zero made of inexact terms is in doubt even if their errors seem to cancel.
        if (sum == 0 && error == 0) {
            return hasInexactTerm(slot, errors) ? FAINT : 0;
        }
        return sum == values[slot] ? error : Math.copySign(Math.max(Math.abs(error + sum), Math.ulp(sum)), error + sum);
    }

    private boolean hasInexactTerm(int slot, double[] errors) {
        for (int i = tape.first[slot]; i < tape.first[slot + 1]; i++) {
            if (errors[tape.operand[i]] != 0) {
                return true;
            }
        }
        return offsetRest[slot] != 0;
    }

    private double of(int slot, Node node, double[] values, double[] errors) {
        int a = node.operand(0);
        int b = node.operand(node.arity() > 1 ? 1 : 0);
        double value = values[slot];
        double x = values[a];
        double y = values[b];
        double dx = errors[a];
        double dy = errors[b];
        return switch (node.op()) {
            case MULTIPLY -> ofProduct(x, dx, y, dy);
            case DIVIDE -> isDoubtful(y, dy) ? Double.NaN : (Math.fma(-value, y, x) + dx - value * dy) / y;
            case POWER -> ofPower(x, dx, node.number(), value);
            case REAL_POWER ->
                isDoubtful(x, dx) || (x <= 0 && isDoubtful(y - Math.rint(y), dy))
                        ? Double.NaN
                        : Tape.powerSlope(x, y) * dx
                                + (x > 0 ? value * Math.log(x) * dy + unit(value) : x < 0 ? unit(value) : 0);
            case APPLY -> ofFunction(node.function(), x, dx, value);
            case ABS -> Math.max(x - value + dx, -x - value - dx);
            case MIN -> Math.min(x - value + dx, y - value + dy);
            case MAX -> Math.max(x - value + dx, y - value + dy);
            case IF ->
                isDoubtful(node.test(), values, errors)
                        ? Double.NaN
                        : PointConditions.decide(node.test(), values) == PointConditions.HOLDS ? dx : dy;
            default -> ofCall(slot, node, values, errors);
        };
    }

    private static double ofProduct(double x, double dx, double y, double dy) {
        return Math.fma(x, y, -(x * y)) + x * dy + dx * (y + dy);
    }

    private static double ofPower(double x, double dx, int exponent, double value) {
        if (exponent > Tape.MAX_MULTIPLIED_POWER) {
            return Tape.powerSlope(x, exponent) * dx + (x == 0 ? 0 : unit(value));
        }
        double power = x;
        double error = dx;
        for (int i = 1; i < exponent; i++) {
            error = ofProduct(power, error, x, dx);
            power *= x;
        }
        return error;
    }

    private static double ofFunction(Elementary function, double x, double dx, double value) {
        if ((function == Elementary.SQRT || function == Elementary.LOG) && isDoubtful(x, dx)) {
            return Double.NaN;
        }
        if (x == 0 && dx == 0) {
            return 0;
        }
        if (function == Elementary.SQRT) {
            return (Math.fma(-value, value, x) + dx) / (2 * value);
        }
        return Tape.slope(function, x, value) * dx + unit(value);
    }

    private double ofCall(int slot, Node node, double[] values, double[] errors) {
        if (Double.isNaN(values[slot])) {
            return Double.NaN;
        }
        Staircase stairs = node.stairs();
        if (stairs != null) {
            return ofStairs(stairs, values[node.operand(0)], errors[node.operand(0)], values[slot]);
        }
        double[] weights = new double[node.operator().outputs()];
        weights[node.number()] = 1;
        double[] gradient = node.operator().gradient(tape.arguments(slot, values), weights);
        double error = unit(Math.abs(values[slot]));
        for (int i = 0; i < gradient.length; i++) {
            error += gradient[i] * errors[node.operand(i)] + unit(gradient[i] * values[node.operand(i)]);
        }
        return error;
    }

    private static double ofStairs(Staircase stairs, double x, double dx, double value) {
        double period = stairs.period().enclosure().midpoint();
        double rest = Doubles.rest(stairs.period()) + (Doubles.nearest(stairs.period()) - period);
        double jump = stairs.nearestJump(x);
        double gap = Math.fma(-jump, period, x);
        if (isDoubtful(gap, Math.abs(dx) + Math.abs(jump * rest)) || (gap != 0 && stairs.isOnJump(x))) {
            return Double.NaN;
        }
        double level = stairs.levelAt(x);
        return stairs.kind() == Staircase.Kind.REMAINDER ? dx - level * rest + Math.fma(-level, period, x - value) : 0;
    }

    /** Returns about one unit in the last place, with a sign and size that vary so that such errors rarely cancel. */
    public static double unit(double value) {
        long bits = Double.doubleToRawLongBits(value) * 0x9E3779B97F4A7C15L;
        return Math.copySign(Math.ulp(value) * (0.5 + (bits >>> 40 & 0xFFFF) * 0x1p-17), (double) bits);
    }
}
