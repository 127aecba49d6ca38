package org.hpz.reach.internal.model;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.internal.program.Staircase;
import org.hpz.core.internal.program.Test;
import org.hpz.core.internal.time.Overtime;
import org.jspecify.annotations.Nullable;

/**
 * Finds the values that are always a whole multiple of some 1/d, such as a timer that starts at 0 and counts in tenths.
 * If such a value is within rounding of zero then it is zero, so a guard on it is decided as in real arithmetic.
 *
 * <p>Each value gets its denominator d, or {@link #NONE}.
 */
public final class Lattice {
    public static final long NONE = 0;

    private static final long LARGEST = 1_000_000_000;
    private static final int MAX_ROUNDS = 100;

    private Lattice() {}

    /** Returns the denominators of the model's variables that hold on every trajectory. */
    static long[] ofVariables(ModelData model, Program program, List<int[]> modes, List<int[]> jumps) {
        long[] variables = new long[program.inputs()];
        System.arraycopy(of(model.initial().form()), 0, variables, 0, model.carried());
        Arrays.fill(variables, model.carried(), variables.length, 1);
        for (Domain inputs : model.inputSets()) {
            long[] own = of(inputs.form());
            for (int i = 0; i < own.length; i++) {
                variables[model.carried() + i] = common(variables[model.carried() + i], own[i]);
            }
        }
        List<int[]> next = modes;
        if (model.isContinuous()) {
            next = jumps;
            Arrays.fill(variables, model.timeVariable(), variables.length, NONE);
            for (int[] rates : modes) {
                for (int i = 0; i < rates.length; i++) {
                    variables[i] = isZero(program.node(rates[i])) ? variables[i] : NONE;
                }
            }
        }
        for (int round = 0; round < MAX_ROUNDS; round++) {
            Overtime.checkAfterGrace();
            long[] slots = ofSlots(program, variables);
            boolean changed = false;
            for (int[] mode : next) {
                for (int i = 0; i < mode.length; i++) {
                    long joined = common(variables[i], slots[mode[i]]);
                    changed |= joined != variables[i];
                    variables[i] = joined;
                }
            }
            if (!changed) {
                return variables;
            }
        }
        Arrays.fill(variables, 0, model.states().size(), NONE);
        return variables;
    }

    /** Returns the denominators of all slots of a program, given those of its variables. */
    public static long[] ofSlots(Program program, long[] variables) {
        long[] slots = Arrays.copyOf(variables, program.size());
        for (int slot = program.inputs(); slot < slots.length; slot++) {
            Node node = program.node(slot);
            slots[slot] = switch (node.op()) {
                case AFFINE -> ofSum(node, slots);
                case MULTIPLY -> capped(slots[node.operand(0)] * slots[node.operand(1)]);
                case POWER -> capped((long) Math.pow((double) slots[node.operand(0)], node.number()));
                case ABS -> slots[node.operand(0)];
                case MIN, MAX, IF -> common(slots[node.operand(0)], slots[node.operand(1)]);
                // A division by zero has no value that could be off the lattice.
                case DIVIDE -> isZero(program.node(node.operand(1))) ? 1 : NONE;
                case CALL -> ofCall(node, slots);
                default -> NONE;
            };
        }
        return slots;
    }

    /** Returns a program whose floors, rounds and remainders know the denominators, given those of its variables. */
    public static Program sharpened(Program program, long[] variables) {
        if (program.nodes().stream().allMatch(node -> node.stairs() == null)) {
            return program;
        }
        long[] slots = ofSlots(program, variables);
        List<Node> nodes = new ArrayList<>();
        for (Node node : program.nodes()) {
            Staircase stairs = node.stairs();
            nodes.add(
                    stairs == null
                            ? node
                            : node.withOperator(stairs.onLattice(ofQuotient(slots[node.operand(0)], stairs.period()))));
        }
        return new Program(program.inputs(), List.copyOf(nodes), program.checkpoints());
    }

    private static boolean isZero(Node node) {
        return node.op() == Node.Op.AFFINE && node.arity() == 0 && node.offset().isZero();
    }

    private static long ofCall(Node node, long[] slots) {
        Staircase stairs = node.stairs();
        if (stairs == null) {
            return NONE;
        }
        return stairs.kind() == Staircase.Kind.REMAINDER ? common(slots[node.operand(0)], of(stairs.period())) : 1;
    }

    private static long ofQuotient(long denominator, Scalar divisor) {
        Rational exact = divisor.exact();
        return exact == null || denominator == NONE
                ? NONE
                : of(Rational.ONE.dividedBy(exact.times(Rational.of(denominator))));
    }

    /** Returns the signs that a value with a denominator can have within a range, as a bit set of {@link Test}. */
    public static int signs(long denominator, Interval range) {
        if (denominator == NONE) {
            return Test.signsOf(range);
        }
        double least = 0.999 / (double) denominator;
        return Test.signsOf(range)
                & ~(range.lower() > -least ? Test.NEGATIVE : 0)
                & ~(range.upper() < least ? Test.POSITIVE : 0);
    }

    private static long ofSum(Node node, long[] slots) {
        long sum = of(node.offset());
        for (int i = 0; i < node.arity() && sum != NONE; i++) {
            Rational weight = node.weights().get(i).exact();
            long own = slots[node.operand(i)];
            sum = weight == null || own == NONE ? NONE : common(sum, of(weight.dividedBy(Rational.of(own))));
        }
        return sum;
    }

    private static long[] of(SetForm form) {
        long[] sides = new long[form.dimension()];
        if (form instanceof SetForm.Box box) {
            for (int i = 0; i < sides.length; i++) {
                boolean point = box.lower().get(i).equals(box.upper().get(i));
                sides[i] = point ? of(ProgramBuilder.constant(box.lower().get(i))) : NONE;
            }
        } else if (form instanceof SetForm.Combination union && union.operation() == SetForm.Operation.UNION) {
            Arrays.fill(sides, 1);
            for (SetForm operand : union.operands()) {
                long[] own = of(operand);
                Arrays.setAll(sides, i -> common(sides[i], own[i]));
            }
        } else if (form instanceof SetForm.Combination product && product.operation() == SetForm.Operation.PRODUCT) {
            int at = 0;
            for (SetForm operand : product.operands()) {
                System.arraycopy(of(operand), 0, sides, at, operand.dimension());
                at += operand.dimension();
            }
        }
        return sides;
    }

    private static long of(@Nullable Scalar number) {
        Rational exact = number == null ? null : number.exact();
        return exact == null ? NONE : of(exact);
    }

    private static long of(Rational number) {
        return number.denominator().bitLength() < 62
                ? capped(number.denominator().longValue())
                : NONE;
    }

    private static long common(long a, long b) {
        return a == NONE || b == NONE
                ? NONE
                : capped(a / BigInteger.valueOf(a).gcd(BigInteger.valueOf(b)).longValue() * b);
    }

    private static long capped(long denominator) {
        return denominator <= LARGEST ? denominator : NONE;
    }
}
