package org.hpz.reach.internal.trajectory.tape;

import java.util.BitSet;
import java.util.List;
import org.hpz.core.expr.Elementary;
import org.hpz.core.expr.Network;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.Test;
import org.hpz.core.internal.time.Overtime;

/**
 * A program laid out in flat arrays, which computes values and adjoints in plain floating point.
 *
 * <p>An undefined value is NaN. It spreads to whatever reads it, but not through the side of an {@code if} that is not
 * taken, so evaluating a whole schedule means the same as evaluating lazily. Only operators allocate.
 */
public final class Tape {
    /** Higher powers go to {@link Math#pow}. */
    static final int MAX_MULTIPLIED_POWER = 16;

    /**
     * A sum that cancels to this share of its terms is taken as zero. That is nearly always the truth, as when a counter
     * of tenths lands on a threshold, and {@link RunningError} notices when it might matter.
     */
    private static final double CANCELLED = 0x1p-42;

    /** Stands in for an infinite slope, as that of a root at zero, so that directions stay finite. */
    private static final double STEEP = 1e30;

    public final Node[] nodes;

    /** The operands of slot s are those from {@code first[s]} up to {@code first[s + 1]}. */
    final int[] first;

    final int[] operand;
    final double[] weight;
    final double[] offset;

    private final int variables;
    private final double cancelled;

    /** Prepares a program. It may take a sum that all but cancels as zero, or leave it as it comes out. */
    public Tape(Program program, boolean snapping) {
        cancelled = snapping ? CANCELLED : 0;
        variables = program.inputs();
        nodes = program.nodes().toArray(new Node[0]);
        first = new int[nodes.length + 1];
        for (int slot = 0; slot < nodes.length; slot++) {
            first[slot + 1] = first[slot] + nodes[slot].arity();
        }
        operand = new int[first[nodes.length]];
        weight = new double[operand.length];
        offset = new double[nodes.length];
        for (int slot = 0; slot < nodes.length; slot++) {
            Node node = nodes[slot];
            boolean affine = node.op() == Node.Op.AFFINE;
            offset[slot] = affine ? Doubles.nearest(node.offset()) : 0;
            for (int i = 0; i < node.arity(); i++) {
                operand[first[slot] + i] = node.operand(i);
                weight[first[slot] + i] =
                        affine ? Doubles.nearest(node.weights().get(i)) : 0;
            }
        }
    }

    public int size() {
        return nodes.length;
    }

    /** Returns, in order, the slots that must be computed to know the given ones and to decide the tests. */
    public int[] schedule(List<Test> tests, int... slots) {
        return needed(tests, slots).stream().toArray();
    }

    /** Returns, for each group of slots, what is left to compute for it after an earlier schedule. */
    public int[][] schedulesAfter(int[] earlier, int[][] groups) {
        BitSet done = needed(List.of(), earlier);
        int[][] schedules = new int[groups.length][];
        for (int i = 0; i < groups.length; i++) {
            Overtime.check();
            BitSet own = needed(List.of(), groups[i]);
            own.andNot(done);
            schedules[i] = own.stream().toArray();
        }
        return schedules;
    }

    /** Returns the nominal work of evaluating a schedule. */
    public long work(int[] schedule) {
        long work = 0;
        for (int slot : schedule) {
            Node node = nodes[slot];
            work += switch (node.op()) {
                case APPLY, REAL_POWER -> 30;
                case CALL ->
                    node.number() > 0
                            ? 0
                            : node.operator().enclosedNetwork().map(Tape::work).orElse(50L);
                default -> 4 + node.arity();
            };
        }
        return work;
    }

    private static long work(Network network) {
        return network.layers().stream()
                .flatMap(List::stream)
                .mapToLong(neuron -> neuron.size() + 20)
                .sum();
    }

    private BitSet needed(List<Test> tests, int[] slots) {
        BitSet needed = new BitSet();
        for (Test test : tests) {
            test.forEachSlot(needed::set);
        }
        for (int slot : slots) {
            needed.set(slot);
        }
        for (int slot = needed.length() - 1; slot >= variables; slot = needed.previousSetBit(slot - 1)) {
            Node node = nodes[slot];
            for (int i = 0; i < node.arity(); i++) {
                needed.set(node.operand(i));
            }
            if (node.op() == Node.Op.IF) {
                node.test().forEachSlot(needed::set);
            } else if (node.op() == Node.Op.CALL) {
                needed.set(slot - node.number());
            }
        }
        needed.clear(0, variables);
        return needed;
    }

    /** Fills the scheduled slots, and returns a hash of the sides that the {@code if}s took. */
    public int evaluate(int[] schedule, double[] values) {
        return evaluate(schedule, values, values);
    }

    /** Does the same, but decides each {@code if} as though the slots had the signs of those in another array. */
    public int evaluate(int[] schedule, double[] values, double[] signs) {
        int sides = 0;
        for (int slot : schedule) {
            Node node = nodes[slot];
            Node.Op op = node.op();
            if (op == Node.Op.AFFINE) {
                values[slot] = sum(slot, values);
            } else if (op == Node.Op.MULTIPLY) {
                values[slot] = values[operand[first[slot]]] * values[operand[first[slot] + 1]];
            } else if (op == Node.Op.IF) {
                int truth = PointConditions.decide(node.test(), signs);
                sides = 31 * sides + truth;
                values[slot] = truth == PointConditions.UNDEFINED
                        ? Double.NaN
                        : values[node.operand(truth == PointConditions.HOLDS ? 0 : 1)];
            } else if (op != Node.Op.CALL) {
                values[slot] = apply(node, values[operand[first[slot]]], values[operand[first[slot + 1] - 1]], values);
            } else if (node.number() == 0) {
                call(slot, values);
            }
        }
        return sides;
    }

    private double sum(int slot, double[] values) {
        double sum = offset[slot];
        double size = Math.abs(sum);
        for (int i = first[slot], end = first[slot + 1]; i < end; i++) {
            double term = weight[i] * values[operand[i]];
            sum += term;
            size += Math.abs(term);
        }
        return Math.abs(sum) < cancelled * size ? 0 : sum;
    }

    private static double apply(Node node, double a, double last, double[] values) {
        return switch (node.op()) {
            case DIVIDE -> last == 0 ? Double.NaN : a / last;
            case POWER -> power(a, node.number());
            case REAL_POWER -> Double.isNaN(a) || (a == 0 && last < 0) ? Double.NaN : Math.pow(a, last);
            case APPLY ->
                isPole(node.function(), a) ? Double.NaN : node.function().apply(a);
            case ABS -> Math.abs(a);
            case MIN -> Math.min(a, values[node.operand(1)]);
            case MAX -> Math.max(a, values[node.operand(1)]);
            default -> throw new IllegalStateException("unexpected " + node.op());
        };
    }

    private static boolean isPole(Elementary function, double x) {
        return function == Elementary.LOG ? x == 0 : function == Elementary.TAN && Math.abs(Math.cos(x)) < CANCELLED;
    }

    private static double power(double base, int exponent) {
        if (exponent > MAX_MULTIPLIED_POWER) {
            return Math.pow(base, exponent);
        }
        double power = base;
        for (int i = 1; i < exponent; i++) {
            power *= base;
        }
        return power;
    }

    private void call(int slot, double[] values) {
        double[] arguments = arguments(slot, values);
        boolean defined = true;
        for (double argument : arguments) {
            defined &= Double.isFinite(argument);
        }
        double[] results = defined ? nodes[slot].operator().apply(arguments) : null;
        for (int i = 0; i < nodes[slot].operator().outputs(); i++) {
            values[slot + i] = results == null ? Double.NaN : results[i];
        }
    }

    double[] arguments(int slot, double[] values) {
        double[] arguments = new double[nodes[slot].arity()];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = values[operand[first[slot] + i]];
        }
        return arguments;
    }

    /** Moves the adjoints of the scheduled slots down to the variables, and leaves zeros behind. */
    public void pullBack(int[] schedule, double[] values, double[] adjoints) {
        pullBack(schedule, values, values, adjoints);
    }

    /** Does the same after an evaluation with given signs. */
    public void pullBack(int[] schedule, double[] values, double[] signs, double[] adjoints) {
        for (int at = schedule.length - 1; at >= 0; at--) {
            int slot = schedule[at];
            Node node = nodes[slot];
            double adjoint = adjoints[slot];
            if (node.op() == Node.Op.CALL) {
                pullBackCall(slot, values, adjoints);
            } else if (adjoint != 0) {
                adjoints[slot] = 0;
                if (node.op() == Node.Op.AFFINE) {
                    for (int i = first[slot], end = first[slot + 1]; i < end; i++) {
                        adjoints[operand[i]] += adjoint * weight[i];
                    }
                } else {
                    pullBack(node, values[slot], adjoint, values, signs, adjoints);
                }
            }
        }
    }

    private static void pullBack(
            Node node, double value, double adjoint, double[] values, double[] signs, double[] adjoints) {
        int a = node.operand(0);
        int b = node.operand(node.arity() > 1 ? 1 : 0);
        double x = values[a];
        double y = values[b];
        switch (node.op()) {
            case MULTIPLY -> {
                adjoints[a] += adjoint * y;
                adjoints[b] += adjoint * x;
            }
            case DIVIDE -> {
                adjoints[a] += adjoint / y;
                adjoints[b] -= adjoint * value / y;
            }
            case POWER -> adjoints[a] += adjoint * node.number() * power(x, node.number() - 1);
            case REAL_POWER -> {
                adjoints[a] += adjoint * powerSlope(x, y);
                adjoints[b] += x > 0 ? adjoint * value * Math.log(x) : 0;
            }
            case APPLY -> adjoints[a] += adjoint * slope(node.function(), x, value);
            case ABS -> adjoints[a] += x < 0 ? -adjoint : adjoint;
            case MIN, MAX -> adjoints[value == x ? a : b] += adjoint;
            case IF -> adjoints[PointConditions.decide(node.test(), signs) == PointConditions.HOLDS ? a : b] += adjoint;
            default -> throw new IllegalStateException("unexpected " + node.op());
        }
    }

    /** All results are pulled back together, at the first, which comes last. */
    private void pullBackCall(int slot, double[] values, double[] adjoints) {
        Node node = nodes[slot];
        if (node.number() > 0) {
            return;
        }
        double[] weights = new double[node.operator().outputs()];
        boolean any = false;
        for (int i = 0; i < weights.length; i++) {
            weights[i] = adjoints[slot + i];
            adjoints[slot + i] = 0;
            any |= weights[i] != 0;
        }
        if (any) {
            double[] gradient = node.operator().gradient(arguments(slot, values), weights);
            for (int i = 0; i < gradient.length; i++) {
                adjoints[node.operand(i)] += gradient[i];
            }
        }
    }

    /** Returns the derivative of x^y in x. */
    static double powerSlope(double x, double y) {
        return y == 0 ? 0 : x == 0 && y < 1 ? STEEP : y * Math.pow(x, y - 1);
    }

    /** Returns the derivative of a function at x, where it has this value. */
    static double slope(Elementary function, double x, double value) {
        return switch (function) {
            case SIN -> Math.cos(x);
            case COS -> -Math.sin(x);
            case TAN -> 1 + value * value;
            case ATAN -> 1 / (1 + x * x);
            case EXP -> value;
            case LOG -> 1 / x;
            case SQRT -> value == 0 ? STEEP : 0.5 / value;
            case TANH -> 1 - value * value;
            case SIGMOID -> value * (1 - value);
        };
    }
}
