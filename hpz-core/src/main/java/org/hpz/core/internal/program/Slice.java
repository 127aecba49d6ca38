package org.hpz.core.internal.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.hpz.core.Interval;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.expr.Operator;
import org.hpz.core.expr.VectorFunction;
import org.hpz.core.internal.program.Node.Op;
import org.hpz.core.internal.time.Overtime;

/** The nodes of a program that some results need, with each choice that the assumptions decide already made. */
public final class Slice implements VectorFunction {
    private static final int COMPUTED = -1;

    /** The nodes that are evaluated between two looks at the clock. A small model never looks. */
    private static final int CLOCK_STRIDE = 64;

    private final Program program;
    private final Assumptions assumptions;
    private final int[] outputs;
    private final int[] needed;

    /** For each needed node, the slot that it merely copies, or {@link #COMPUTED}. */
    private final int[] copies;

    Slice(Program program, Assumptions assumptions, int[] outputs) {
        this.program = program;
        this.assumptions = assumptions;
        this.outputs = outputs.clone();
        boolean[] used = new boolean[program.size()];
        for (int output : outputs) {
            used[output] = true;
        }
        int[] slots = new int[used.length];
        int[] sources = new int[used.length];
        int first = used.length;
        for (int slot = used.length - 1; slot >= 0; slot--) {
            if (used[slot]) {
                slots[--first] = slot;
                sources[first] = decidedChoice(program.node(slot));
                markOperands(slot, sources[first], used);
            }
        }
        this.needed = Arrays.copyOfRange(slots, first, slots.length);
        this.copies = Arrays.copyOfRange(sources, first, slots.length);
    }

    private int decidedChoice(Node node) {
        if (node.op() == Op.IF) {
            Test.Truth truth = node.test().decide(assumptions::signs);
            return truth == Test.Truth.UNKNOWN ? COMPUTED : node.operand(truth == Test.Truth.TRUE ? 0 : 1);
        }
        if (node.op() == Op.MIN || node.op() == Op.MAX) {
            Interval gap = assumptions.range(node.kinkSlot());
            if (gap.lower() >= 0 || gap.upper() <= 0) {
                return node.operand((gap.lower() >= 0) == (node.op() == Op.MAX) ? 0 : 1);
            }
        }
        return COMPUTED;
    }

    private void markOperands(int slot, int copied, boolean[] used) {
        Node node = program.node(slot);
        if (copied != COMPUTED) {
            used[copied] = true;
            return;
        }
        int arity = node.op() == Op.MIN || node.op() == Op.MAX ? 2 : node.arity();
        for (int i = 0; i < arity; i++) {
            used[node.operand(i)] = true;
        }
        if (node.op() == Op.IF) {
            node.test().forEachSlot(read -> used[read] = true);
        } else if (node.op() == Op.CALL) {
            used[slot - node.number()] = true;
        }
    }

    public Program program() {
        return program;
    }

    /** Returns the function to the same slots under other assumptions. */
    public Slice under(Assumptions other) {
        return new Slice(program, other, outputs);
    }

    /** Returns the slot of a result. */
    public int output(int i) {
        return outputs[i];
    }

    /** Returns the slots that are evaluated, in rising order. */
    public int[] slots() {
        return needed.clone();
    }

    @Override
    public int inputs() {
        return program.inputs();
    }

    @Override
    public int outputs() {
        return outputs.length;
    }

    @Override
    public boolean isPolynomial() {
        for (int i = 0; i < needed.length; i++) {
            Node node = program.node(needed[i]);
            boolean polynomial = switch (node.op()) {
                case VARIABLE, AFFINE, MULTIPLY, POWER -> true;
                case ABS ->
                    assumptions.range(node.kinkSlot()).lower() >= 0
                            || assumptions.range(node.kinkSlot()).upper() <= 0;
                default -> copies[i] != COMPUTED;
            };
            if (!polynomial) {
                return false;
            }
        }
        return true;
    }

    @Override
    public <T> List<T> evaluate(Arithmetic<T> arithmetic, List<T> arguments) {
        List<T> values = evaluateSlots(arithmetic, arguments);
        List<T> results = new ArrayList<>(outputs.length);
        for (int output : outputs) {
            results.add(values.get(output));
        }
        return results;
    }

    /** Returns the values by slot. Only those of {@link #slots} may be read. */
    public <T> List<T> evaluateSlots(Arithmetic<T> arithmetic, List<T> arguments) {
        return evaluateSlots(arithmetic, arguments, (values, slot) -> {});
    }

    /** Does the same, and shows the values so far after each slot. The visitor may put other enclosures in their place. */
    public <T> List<T> evaluateSlots(Arithmetic<T> arithmetic, List<T> arguments, ObjIntConsumer<List<T>> visitor) {
        if (arguments.size() != program.inputs()) {
            throw new IllegalArgumentException(program.inputs() + " arguments needed, not " + arguments.size());
        }
        @SuppressWarnings("unchecked") // The array never leaves the list.
        List<T> values = (List<T>) Arrays.asList(new Object[program.size()]);
        for (int i = 0; i < needed.length; i++) {
            if (i % CLOCK_STRIDE == CLOCK_STRIDE - 1) {
                Overtime.checkAfterGrace();
            }
            int slot = needed[i];
            T value;
            if (slot < arguments.size()) {
                value = arguments.get(slot);
            } else {
                value = copies[i] == COMPUTED ? compute(slot, arithmetic, values) : values.get(copies[i]);
            }
            Interval known = assumptions.range(slot);
            values.set(slot, known.equals(Interval.ENTIRE) ? value : arithmetic.within(value, known));
            visitor.accept(values, slot);
        }
        return values;
    }

    private <T> T compute(int slot, Arithmetic<T> arithmetic, List<T> values) {
        Node node = program.node(slot);
        List<T> x = new ArrayList<>(node.arity());
        for (int i = 0; i < node.arity(); i++) {
            x.add(values.get(node.operand(i)));
        }
        return switch (node.op()) {
            case VARIABLE -> throw new IllegalStateException("a variable after the arguments");
            case AFFINE -> arithmetic.affine(node.offset().enclosure(), node.weightRanges(), x);
            case MULTIPLY -> arithmetic.multiply(x.get(0), x.get(1));
            case DIVIDE -> arithmetic.divide(x.get(0), x.get(1));
            case POWER -> arithmetic.power(x.get(0), node.number());
            case REAL_POWER -> arithmetic.realPower(x.get(0), x.get(1));
            case APPLY -> arithmetic.apply(node.function(), x.get(0));
            case ABS -> arithmetic.abs(x.get(0));
            case MIN -> arithmetic.min(x.get(0), x.get(1));
            case MAX -> arithmetic.max(x.get(0), x.get(1));
            case IF ->
                switch (node.test()
                        .decide(read -> assumptions.signs(read) & Test.signsOf(arithmetic.range(values.get(read))))) {
                    case TRUE -> x.get(0);
                    case FALSE -> x.get(1);
                    case UNKNOWN -> arithmetic.either(x.get(0), x.get(1));
                };
            case CALL -> node.number() == 0 ? call(slot, arithmetic, x, values) : values.get(slot);
        };
    }

    /** Fills the slots of all results at once. */
    private <T> T call(int slot, Arithmetic<T> arithmetic, List<T> arguments, List<T> values) {
        Operator simpler = assumptions.operator(slot);
        List<T> results =
                arithmetic.call(simpler != null ? simpler : program.node(slot).operator(), arguments);
        for (int i = 0; i < results.size(); i++) {
            values.set(slot + i, results.get(i));
        }
        return results.get(0);
    }
}
