package org.hpz.reach.internal.format.onnx;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hpz.core.InputException;
import org.hpz.reach.internal.operator.NetworkBuilder;

/**
 * A node with its operands, as an operator meets it.
 *
 * @param operands by position; an optional one that is left out is missing
 */
record OnnxCall(Onnx model, OnnxNode node, Map<Integer, Tensor> operands) {
    NetworkBuilder builder() {
        return model.builder();
    }

    boolean has(int position) {
        return operands.containsKey(position);
    }

    Tensor operand(int position) {
        Tensor operand = operands.get(position);
        if (operand == null) {
            throw new InputException("operand " + (position + 1) + " is missing");
        }
        return operand;
    }

    Tensor first() {
        return operand(0);
    }

    /** Returns the operands of an operator that takes one or more. */
    List<Tensor> all() {
        return IntStream.range(0, Math.max(1, operands.size()))
                .mapToObj(this::operand)
                .toList();
    }

    /** Returns an optional operand, or else a scalar. */
    Tensor operandOr(int position, int absent) {
        return has(position) ? operand(position) : Tensor.scalar(absent);
    }

    /** Returns the constant of an attribute. */
    int constant(String name, float absent) {
        return builder().constant(node.number(name, absent));
    }

    /** Returns whole numbers that are an operand in newer opsets, and an attribute in older ones. None if they are left out. */
    long[] integers(String name, int position) {
        return has(position) ? integers(operand(position), "`" + name + "`") : node.integers(name);
    }

    long[] integers(Tensor tensor, String what) {
        return tensor.entries()
                .mapToLong(entry -> (long) builder().exactly(entry, what))
                .toArray();
    }

    Tensor wholeNumbers(long... numbers) {
        return new Tensor(
                new int[] {numbers.length},
                Arrays.stream(numbers)
                        .mapToInt(number -> OnnxTensors.whole(builder(), number))
                        .toArray(),
                true);
    }

    /** Returns the attribute `axis` of the first operand, counted from 0. */
    int axis(int absent) {
        return first().axis(node.integer("axis", absent));
    }

    boolean flag(String name, boolean absent) {
        return node.integer(name, absent ? 1 : 0) != 0;
    }
}
